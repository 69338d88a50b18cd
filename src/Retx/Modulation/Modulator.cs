using System.Runtime.CompilerServices;
using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Modulation;

/// <summary>
/// Maps bits to symbols. Of S symbols, number j carries bits j, j + S, j + 2S and so on, as NR's bit interleaver has it:
/// neighbouring symbols then take neighbouring bits, and so do the lanes of a vector. Zeros fill the last symbols.
/// </summary>
internal sealed class Modulator(Constellation constellation)
{
    private readonly Axis inPhase = new(constellation, constellation.InPhaseBits, constellation.InPhase);
    private readonly Axis quadrature = new(constellation, constellation.QuadratureBits, constellation.Quadrature);

    public int SymbolsFor(int bits) => (bits + constellation.BitsPerSymbol - 1) / constellation.BitsPerSymbol;

    [MethodImpl(Simd.Hot)]
    public void Modulate(BitString bits, Burst burst)
    {
        burst.Prepare(SymbolsFor(bits.Length), constellation.IsReal);
        Simd.Run(new MapAxis(inPhase, bits, burst.Length, burst.I));
        if (!constellation.IsReal)
        {
            Simd.Run(new MapAxis(quadrature, bits, burst.Length, burst.Q));
        }
    }

    /// <summary>One coordinate as a function of just the bits that move it.</summary>
    private sealed class Axis(Constellation constellation, int mask, float[] coordinates)
    {
        public int[] Places { get; } = constellation.PlacesOf(mask);

        public float[] Levels { get; } = Array.ConvertAll(constellation.LabelsWithin(mask), label => coordinates[label]);
    }

    private readonly struct MapAxis(Axis axis, BitString bits, int symbols, AlignedBuffer<float> coordinates) : IKernel
    {
        [MethodImpl(Simd.Hot)]
        [SkipLocalsInit]
        public void Run<V>()
            where V : unmanaged, IFloats<V>
        {
            ReadOnlySpan<byte> packed = bits.PaddedBytes;
            Span<V> output = coordinates.Vectors<V>(symbols);
            (int[] places, float[] levels) = (axis.Places, axis.Levels);
            if (places.Length == 1)
            {
                V zero = levels[0], one = levels[1];
                for (int i = 0, position = places[0] * symbols; i < output.Length; i++, position += V.Count)
                {
                    output[i] = V.IfBit(LaneBits.Read(packed, position), one, zero);
                }

                return;
            }

            // Each bit in turn chooses one half of the levels that are left.
            Span<V> left = stackalloc V[levels.Length / 2];
            for (int i = 0; i < output.Length; i++)
            {
                uint lanes = LaneBits.Read(packed, places[0] * symbols + i * V.Count);
                for (int level = 0; level < left.Length; level++)
                {
                    left[level] = V.IfBit(lanes, levels[left.Length + level], levels[level]);
                }

                for (int place = 1, half = left.Length / 2; half > 0; place++, half /= 2)
                {
                    lanes = LaneBits.Read(packed, places[place] * symbols + i * V.Count);
                    for (int level = 0; level < half; level++)
                    {
                        left[level] = V.IfBit(lanes, left[half + level], left[level]);
                    }
                }

                output[i] = left[0];
            }
        }
    }
}
