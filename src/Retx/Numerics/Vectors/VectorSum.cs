using System.Runtime.CompilerServices;

namespace Retx.Numerics.Vectors;

/// <summary>A function of two values, to be summed over two buffers.</summary>
internal interface ITerm
{
    static abstract V Of<V>(V a, V b)
        where V : unmanaged, IFloats<V>;
}

/// <summary>Sums in <see cref="Simd.Row"/> columns at every width, so that the rounding is the same at all of them.</summary>
internal static class VectorSum
{
    public static float Of<TTerm>(AlignedBuffer<float> a, AlignedBuffer<float> b, int count)
        where TTerm : struct, ITerm => Simd.Get<Kernel<TTerm>, float>(new(a, b, count));

    public static float Of(AlignedBuffer<float> values, int count) => Of<First>(values, values, count);

    public static float SquaredDistance(AlignedBuffer<float> a, AlignedBuffer<float> b, int count) =>
        Of<SquaredDifference>(a, b, count);

    private readonly struct First : ITerm
    {
        [MethodImpl(Simd.Inline)]
        public static V Of<V>(V a, V b)
            where V : unmanaged, IFloats<V> => a;
    }

    private readonly struct SquaredDifference : ITerm
    {
        [MethodImpl(Simd.Inline)]
        public static V Of<V>(V a, V b)
            where V : unmanaged, IFloats<V> => (a - b) * (a - b);
    }

    private readonly struct Kernel<TTerm>(AlignedBuffer<float> a, AlignedBuffer<float> b, int count) : IKernel<float>
        where TTerm : struct, ITerm
    {
        [MethodImpl(Simd.Hot)]
        public float Run<V>()
            where V : unmanaged, IFloats<V>
        {
            Span<V> first = a.Vectors<V>(count), second = b.Vectors<V>(count);
            float total = 0;
            for (int column = 0; column < Simd.Row / V.Count; column++)
            {
                V sums = default;
                for (int i = column; i < first.Length; i += Simd.Row / V.Count)
                {
                    V term = TTerm.Of(first[i], second[i]);
                    sums += (i + 1) * V.Count <= count ? term : V.IfBit(uint.MaxValue << (count % V.Count), default, term);
                }

                for (int lane = 0; lane < V.Count; lane++)
                {
                    total += VectorMath.Lane(sums, lane);
                }
            }

            return total;
        }
    }
}
