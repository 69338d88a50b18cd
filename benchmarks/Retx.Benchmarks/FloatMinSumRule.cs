using Retx.Coding.Ldpc;
using Retx.Numerics.Vectors;

namespace Retx.Benchmarks;

/// <summary>Normalized min-sum with no rounding and no clipping that matters: what the 16-bit rule is measured against.</summary>
internal unsafe struct FloatMinSumRule<V>(float factor) : ICheckRule<V>
    where V : unmanaged, IFloats<V>
{
    private V least, second, signs, scale;

    public readonly float Scale => 1;

    public readonly float Limit => 1e6f;

    public void Begin() => (least, second, signs) = (Limit, Limit, default);

    public void Absorb(V incoming, ref V* notes)
    {
        second = V.Min(second, V.Max(least, V.Abs(incoming)));
        least = V.Min(least, V.Abs(incoming));
        signs ^= incoming;
    }

    public void Turn(V active) => scale = factor & active;

    public readonly V Emit(V incoming, ref V* notes) =>
        V.IfLess(least, V.Abs(incoming), least, second) * scale | (signs ^ incoming) & V.Bits(VectorMath.SignBit);
}
