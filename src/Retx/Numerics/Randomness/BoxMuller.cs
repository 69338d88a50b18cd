using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Numerics.Randomness;

/// <summary>
/// Turns random words into standard normal samples in place, two rows at a time, by Box and Muller's transform.
/// The radius takes 40 bits, so it reaches 7.5 sigma; with the usual 24 it would stop at 5.8.
/// </summary>
internal readonly struct BoxMuller(AlignedBuffer<float> buffer, int count) : IKernel
{
    [MethodImpl(Simd.Hot)]
    public void Run<V>()
        where V : unmanaged, IFloats<V>
    {
        Span<V> words = buffer.Vectors<V>(count);
        int vectorsPerRow = Simd.Row / V.Count;
        for (int pair = 0; pair < words.Length / 2; pair++)
        {
            int at = pair + (pair & -vectorsPerRow);
            ref V first = ref words[at], second = ref words[at + vectorsPerRow];
            V a = first, b = second;

            // Bit 0 of each word is a sign. The radius has the rest of a and the top 9 bits of b, the angle b's other 22.
            V low = V.IntegersToFloats(V.ShiftBitsRight(b, 22) | V.Bits(1)) * (1f / 1024);
            V uniform = (V.IntegersToFloats(V.ShiftBitsRight(a, 1)) + low) * (1f / (1u << 31));
            V radius = V.Sqrt(V.Abs(VectorMath.Log(uniform)));

            // With |t| < π/4, cos t ∓ sin t are √2 times the cosine and sine of an angle in the first quadrant.
            V t = ((b & V.Bits(0x007F_FFFE) | V.Bits(0x3F80_0001)) - 1.5f) * (MathF.PI / 2);
            V square = t * t;
            V sin = t + t * square * (-1f / 6 + square * (1f / 120 + square * (-1f / 5040)));
            V cos = V.Sqrt(1f - sin * sin);
            first = radius * (cos - sin) ^ V.ShiftBitsLeft(a, 31);
            second = radius * (cos + sin) ^ V.ShiftBitsLeft(b, 31);
        }
    }
}
