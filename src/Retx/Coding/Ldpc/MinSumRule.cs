using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Ldpc;

/// <summary>Normalized min-sum in 16 bits: the product of the other signs, times a factor of the least other size.</summary>
internal unsafe struct MinSumRule<V> : ICheckRule<V>
    where V : unmanaged, IShorts<V>
{
    private const int FactorSteps = 32;
    private const int LargestLimit = 1023;
    private const float CertainLlr = 32;
    private readonly V largest;
    private readonly V factor;
    private V least;
    private V second;
    private V signs;
    private V toOthers;
    private V toLeast;

    public MinSumRule(TannerGraph graph, double factor)
    {
        // A bit's total is its channel value and one message from each check, so no sum can overflow.
        short limit = (short)Math.Min(LargestLimit, short.MaxValue / (graph.LargestBitDegree + 2));
        (Limit, largest) = (limit, limit);

        // The largest fraction falls short of 1 by too little to change a rounded product.
        this.factor = (short)Math.Min(short.MaxValue, Math.Round(factor * FactorSteps) / FactorSteps * (1 << 15));
    }

    public float Limit { get; }

    public readonly float Scale => Limit / CertainLlr;

    [MethodImpl(Simd.Inline)]
    public void Begin()
    {
        least = largest;
        second = largest;
        signs = default;
    }

    [MethodImpl(Simd.Inline)]
    public void Absorb(V incoming, ref V* notes)
    {
        V size = V.Abs(incoming);
        second = V.Min(second, V.Max(least, size));
        least = V.Min(least, size);
        signs ^= incoming;
    }

    [MethodImpl(Simd.Inline)]
    public void Turn(V active)
    {
        V scale = factor & active;
        toOthers = V.NegateIfNegative(signs, V.MultiplyByFraction(least, scale));
        toLeast = V.NegateIfNegative(signs, V.MultiplyByFraction(second, scale));
    }

    [MethodImpl(Simd.Inline)]
    public readonly V Emit(V incoming, ref V* notes) =>
        V.NegateIfNegative(incoming, V.IfLess(least, V.Abs(incoming), toOthers, toLeast));
}
