using System.Numerics;
using System.Runtime.CompilerServices;
using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Ldpc;

/// <summary>
/// Encodes in linear time. In the sum of the core rows all parity columns but the first cancel, which gives that one; each
/// later column is then the only unknown of some row. So every stretch of parity is an XOR of stretches already written.
/// </summary>
internal sealed class QuasiCyclicEncoder
{
    // The most bits that one 64-bit load holds, wherever in a byte they start.
    private const int LongestStretch = 56;
    private readonly Term[] terms;
    private readonly (int Terms, int Bits)[] stretches;
    private readonly int lifting;
    private readonly int codewordBits;

    public QuasiCyclicEncoder(QuasiCyclicMatrix matrix)
    {
        (lifting, codewordBits) = (matrix.Lifting, matrix.Columns * matrix.Lifting);
        List<Term> allTerms = [];
        List<(int, int)> allStretches = [];
        for (int column = matrix.InformationColumns; column < matrix.Columns; column++)
        {
            Circulant[] equation = column == matrix.InformationColumns
                ? [.. matrix.Rows.Take(matrix.CoreRows).SelectMany(row => row).CountBy(block => block)
                    .Where(block => block.Value % 2 == 1).Select(block => block.Key).OrderBy(block => block.Column)]
                : matrix.Rows.First(row => row[^1].Column == column);
            for (int start = 0; start < lifting; start += LongestStretch)
            {
                int bits = Math.Min(LongestStretch, lifting - start), before = allTerms.Count;
                foreach (Circulant known in equation[..^1])
                {
                    AddTerms(allTerms, known.Column, (start + known.Shift - equation[^1].Shift + lifting) % lifting, bits);
                }

                allStretches.Add((allTerms.Count - before, bits));
            }
        }

        (terms, stretches) = ([.. allTerms], [.. allStretches]);
    }

    /// <summary>Appends the parity bits to the information bits.</summary>
    [MethodImpl(Simd.Hot)]
    public unsafe void AppendParity(BitString codeword)
    {
        int position = codeword.Length;
        codeword.SetLength(codewordBits);
        fixed (byte* bytes = codeword.PaddedBytes)
        fixed (Term* first = terms)
        {
            Term* term = first;
            ulong unfinishedByte = bytes[position >> 3];
            foreach ((int count, int bits) in stretches)
            {
                ulong parity = 0;
                for (Term* end = term + count; term < end; term++)
                {
                    parity ^= BitOperations.RotateLeft(Unsafe.ReadUnaligned<ulong>(bytes + term->Byte), term->Turn) & term->Mask;
                }

                parity = (parity ^ parity >> bits) & ((1UL << bits) - 1);
                ulong word = unfinishedByte | parity << (position & 7);
                Unsafe.WriteUnaligned(bytes + (position >> 3), word);
                unfinishedByte = word >> (((position & 7) + bits) & ~7);
                position += bits;
            }
        }
    }

    // A stretch that wraps around its block is read in two parts. A block of up to half a word needs only one: it is shifted
    // past the stretch's end, and the sum is folded back.
    private void AddTerms(List<Term> into, int column, int offset, int bits)
    {
        if (lifting <= 32)
        {
            into.Add(new Term(column * lifting, lifting, (lifting - offset) % lifting));
            return;
        }

        int beforeWrap = Math.Min(bits, lifting - offset);
        into.Add(new Term(column * lifting + offset, beforeWrap, 0));
        if (beforeWrap < bits)
        {
            into.Add(new Term(column * lifting, bits - beforeWrap, beforeWrap));
        }
    }

    /// <summary>Moves <c>count</c> bits of the codeword from <c>source</c> to bit <c>target</c> of a stretch.</summary>
    private readonly struct Term(int source, int count, int target)
    {
        public readonly ulong Mask = ((1UL << count) - 1) << target;
        public readonly uint Byte = (uint)source >> 3;
        public readonly int Turn = (target - (source & 7)) & 63;
    }
}
