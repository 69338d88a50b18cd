using System.Numerics;
using System.Runtime.CompilerServices;
using Retx.Input;
using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Ldpc;

/// <summary>
/// Encodes for any parity-check matrix, by Gaussian elimination from the last column. Columns that become pivots are parity
/// bits and the rest information, so there are N less the rank of them, and dependent rows do no harm.
/// </summary>
internal sealed class EliminationEncoder
{
    /// <summary>Bounds the memory of a matrix that fills in to 256 MiB, and with it the time.</summary>
    private const int MostStoredWords = 1 << 24;

    // For each pivot column, the nonzero words of the row whose last 1 is there.
    private readonly (int Index, ulong Bits)[]?[] rowOf;
    private readonly int[] parityColumns;

    public EliminationEncoder(int columns, IEnumerable<int[]> checks)
    {
        rowOf = new (int, ulong)[columns][];
        var row = new ulong[BitString.WordsFor(columns)];
        long stored = 0;
        foreach (int[] check in checks)
        {
            foreach (int column in check)
            {
                row[column >> 6] ^= 1UL << column;
            }

            stored += Insert(row);
            if (stored > MostStoredWords)
            {
                throw new InvalidInputException($"the matrix fills in past the limit of {MostStoredWords * 16L >> 20} MiB "
                    + "when it is solved for its parity bits. Put the parity columns last, near a triangular form.");
            }
        }

        InformationColumns = [.. Enumerable.Range(0, columns).Where(column => rowOf[column] is null)];
        parityColumns = [.. Enumerable.Range(0, columns).Where(column => rowOf[column] is not null)];
        ColumnOfBit = [.. InformationColumns, .. parityColumns];
    }

    public int[] InformationColumns { get; }

    /// <summary>The matrix's column for each bit of a codeword that has its information bits first.</summary>
    public int[] ColumnOfBit { get; }

    /// <summary>Writes the codeword in the matrix's own order of columns.</summary>
    [MethodImpl(Simd.Hot)]
    public void Encode(BitString information, BitString codeword)
    {
        codeword.Clear();
        codeword.SetLength(rowOf.Length);
        Span<ulong> words = codeword.Words, given = information.Words;
        for (int i = 0; i < InformationColumns.Length; i++)
        {
            words[InformationColumns[i] >> 6] |= (given[i >> 6] >> i & 1) << InformationColumns[i];
        }

        foreach (int column in parityColumns)
        {
            ulong sum = 0;
            foreach ((int index, ulong bits) in rowOf[column]!)
            {
                sum ^= words[index] & bits;
            }

            words[column >> 6] |= (ulong)(BitOperations.PopCount(sum) & 1) << column;
        }
    }

    // Reduces the row to zeros, and returns how many words it leaves stored as a new pivot row.
    [MethodImpl(Simd.Hot)]
    private int Insert(ulong[] row)
    {
        for (int top = row.Length - 1; (top = row.AsSpan(0, top + 1).LastIndexOfAnyExcept(0UL)) >= 0;)
        {
            int column = 64 * top + BitOperations.Log2(row[top]);
            if (rowOf[column] is not { } pivotRow)
            {
                rowOf[column] = pivotRow = [.. row.Index().Take(top + 1).Where(word => word.Item != 0)];
                Array.Clear(row);
                return pivotRow.Length;
            }

            foreach ((int index, ulong bits) in pivotRow)
            {
                row[index] ^= bits;
            }
        }

        return 0;
    }
}
