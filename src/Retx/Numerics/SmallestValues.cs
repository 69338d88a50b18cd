using System.Numerics;
using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Numerics;

/// <summary>Finds the k values of least size without sorting. Of equal values, the earlier ones win.</summary>
internal sealed class SmallestValues
{
    // Up to this many values, ranking each against all beats bisection.
    private const int MostRanked = 64;
    private readonly AlignedBuffer<float> candidates = new();
    private readonly BitString marks = new();
    private int[] positions = [];

    /// <summary>
    /// Fills <paramref name="smallest"/> with the positions, in rising order, of the smallest of the first values.
    /// </summary>
    public void Find(AlignedBuffer<float> values, int count, Span<int> smallest)
    {
        int k = smallest.Length;
        candidates.Reserve(count);
        if (positions.Length < count)
        {
            positions = new int[count];
        }

        // The minima of disjoint groups are distinct values, so the k-th of them bounds the k-th of all, and few lie under it.
        int groups = Simd.RoundUp(2 * k, Simd.Row);
        float bound = float.PositiveInfinity;
        if (2 * groups <= count)
        {
            Simd.Run(new GroupMinima(values, count, candidates, groups));
            bound = MathF.BitIncrement(Simd.Get<Kth, float>(new(candidates, groups, k)));
        }

        LaneBits.MarkSmaller(values, count, bound, marks);
        Span<int> found = positions.AsSpan(0, marks.FindOnes(positions));
        Span<float> sizes = candidates.Span[..found.Length], all = values.Span;
        for (int i = 0; i < found.Length; i++)
        {
            sizes[i] = Math.Abs(all[found[i]]);
        }

        float largest = Simd.Get<Kth, float>(new(candidates, found.Length, k));
        int ties = k;
        foreach (float size in sizes)
        {
            ties -= size < largest ? 1 : 0;
        }

        // Compacted in place and without a branch, which would be mispredicted.
        for (int i = 0, kept = 0; i < found.Length; i++)
        {
            int tie = (sizes[i] == largest ? 1 : 0) & (ties > 0 ? 1 : 0);
            found[kept] = found[i];
            kept += (sizes[i] < largest ? 1 : 0) | tie;
            ties -= tie;
        }

        found[..k].CopyTo(smallest);
    }

    private readonly struct GroupMinima(AlignedBuffer<float> values, int count, AlignedBuffer<float> minima, int groups) : IKernel
    {
        [MethodImpl(Simd.Hot)]
        public void Run<V>()
            where V : unmanaged, IFloats<V>
        {
            Span<V> whole = values.Vectors<V>(count - count % V.Count), least = minima.Vectors<V>(groups);
            for (int column = 0; column < least.Length; column++)
            {
                // Two chains, since each minimum waits for the one before.
                V even = V.Abs(whole[column]), odd = even;
                for (int i = column + least.Length; i + least.Length < whole.Length; i += 2 * least.Length)
                {
                    even = V.Min(even, V.Abs(whole[i]));
                    odd = V.Min(odd, V.Abs(whole[i + least.Length]));
                }

                least[column] = V.Min(even, odd);
            }
        }
    }

    /// <summary>The k-th smallest of values that are not negative: the largest number that fewer than k lie under.</summary>
    private readonly struct Kth(AlignedBuffer<float> values, int count, int k) : IKernel<float>
    {
        [MethodImpl(Simd.Hot)]
        public float Run<V>()
            where V : unmanaged, IFloats<V>
        {
            Span<V> vectors = values.Vectors<V>(count);
            vectors[^1] = V.IfBit(uint.MaxValue << (count - (vectors.Length - 1) * V.Count), float.PositiveInfinity, vectors[^1]);

            if (count <= MostRanked)
            {
                V largest = default;
                foreach (V vector in vectors)
                {
                    V under = default;
                    foreach (float value in values.Span[..count])
                    {
                        under += V.IfLess(value, vector, 1f, default);
                    }

                    largest = V.Max(largest, V.IfLess(under, k, vector, default));
                }

                return VectorMath.Largest(largest);
            }

            // Such floats order as their bits do.
            int best = 0;
            for (int bit = 1 << 30; bit != 0; bit >>= 1)
            {
                float trial = BitConverter.Int32BitsToSingle(Math.Min(best | bit, 0x7F80_0000));
                best |= bit & (CountUnder(vectors, trial) - k) >> 31;
            }

            return BitConverter.Int32BitsToSingle(best);
        }

        [MethodImpl(Simd.Inline)]
        private static int CountUnder<V>(Span<V> vectors, float bound)
            where V : unmanaged, IFloats<V>
        {
            int under = 0;
            foreach (V vector in vectors)
            {
                under += BitOperations.PopCount(V.LanesLess(vector, bound));
            }

            return under;
        }
    }
}
