using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Schemes.Bitwise;

/// <summary>Pascal's triangle in wide numbers: C(n, k) for n up to a length, and as many k as are asked for and fit in 32 MiB.</summary>
internal sealed class BinomialTable
{
    private const long MostWords = 4 << 20;
    private static readonly Dictionary<int, WeakReference<BinomialTable>> Shared = [];
    private readonly Lock gate = new();
    private readonly int length;

    // Replaced whole as it grows, so that readers need no lock.
    private volatile Column[] columns;
    private volatile bool isFull;

    private BinomialTable(int length)
    {
        this.length = length;
        columns = [new Column(1, [.. Enumerable.Repeat(1UL, length + 1)], 0)];
    }

    public ReadOnlySpan<ulong> this[int n, int k]
    {
        [MethodImpl(Simd.Inline)]
        get => columns[k].At(n);
    }

    /// <summary>The links of a sweep share one table, for as long as any of them lives.</summary>
    public static BinomialTable For(int length)
    {
        lock (Shared)
        {
            if (!Shared.TryGetValue(length, out WeakReference<BinomialTable>? known) || !known.TryGetTarget(out BinomialTable? table))
            {
                Shared[length] = new(table = new BinomialTable(length));
            }

            return table;
        }
    }

    /// <summary>Extends the table to <paramref name="k"/>, at most half the length, if that fits.</summary>
    public bool Reaches(int k) => k < columns.Length || (!isFull && Extend(k));

    /// <summary>The highest n under <paramref name="above"/> with C(n, k) ≤ <paramref name="value"/>.</summary>
    [MethodImpl(Simd.Hot)]
    public int HighestWithin(ReadOnlySpan<ulong> value, int k, int above)
    {
        // C(n, k) is a little under (n - (k - 1) / 2)^k / k!, which gives a start within a few steps.
        Column column = columns[k];
        double guess = Math.Exp((WideNumber.Log(value) + column.LogFactorial) / k) + (k - 1) / 2.0;
        int n = (int)Math.Clamp(guess, k - 1, above - 1);
        while (n + 1 < above && !WideNumber.IsLess(value, column.At(n + 1)))
        {
            n++;
        }

        while (WideNumber.IsLess(value, column.At(n)))
        {
            n--;
        }

        return n;
    }

    [MethodImpl(Simd.Hot)]
    private bool Extend(int k)
    {
        lock (gate)
        {
            List<Column> grown = [.. columns];
            for (long used = grown.Sum(column => (long)column.Words.Length); grown.Count <= k && !isFull;)
            {
                int width = (int)(SpecialFunctions.BinomialLn(length, grown.Count) / Math.Log(2) + 1e-3) / 64 + 1;
                used += (length + 1L) * width;
                if (used > MostWords)
                {
                    isFull = true;
                    break;
                }

                var next = new Column(width, new ulong[(length + 1) * width], SpecialFunctions.FactorialLn(grown.Count));
                for (int n = 1; n <= length; n++)
                {
                    next.At(n - 1).CopyTo(next.At(n));
                    WideNumber.Add(next.At(n), grown[^1].At(n - 1));
                }

                grown.Add(next);
            }

            columns = [.. grown];
            return k < grown.Count;
        }
    }

    private sealed record Column(int Width, ulong[] Words, double LogFactorial)
    {
        [MethodImpl(Simd.Inline)]
        public Span<ulong> At(int n) => Words.AsSpan(n * Width, Width);
    }
}
