using System.Runtime.CompilerServices;
using Retx.Channels;
using Retx.Modulation;
using Retx.Numerics;
using Retx.Numerics.Randomness;
using Retx.Numerics.Vectors;

namespace Retx.Schemes.Remap;

/// <summary>
/// One less the BICM capacity of a bit over several transmissions: the mean of log2(1 + e^-L), where L is the combined
/// LLR in favour of the bit sent. It is measured with the link's own demodulator on fixed noise, so it is deterministic.
/// </summary>
internal sealed class CombinedLoss
{
    private const int Symbols = 8192;
    private readonly bool combineSymbols;
    private readonly int bitCount;
    private readonly BitString bits = new();
    private readonly AlignedBuffer<float> signs;
    private readonly AlignedBuffer<float> earlierLlrs;
    private readonly AlignedBuffer<float> llrs;
    private readonly BitMap whole;
    private readonly Burst[] bursts = [.. Enumerable.Range(0, MappingSearch.MostMappings).Select(_ => new Burst())];
    private readonly RandomStreams random = new(0, 0);
    private readonly Channel channel;
    private Constellation[] earlier = [];
    private float noiseDensity;

    public CombinedLoss(Constellation first, bool combineSymbols, Channel channel)
    {
        (this.combineSymbols, this.channel, bitCount) = (combineSymbols, channel, Symbols * first.BitsPerSymbol);
        (signs, earlierLlrs, llrs, whole) = (new(bitCount), new(bitCount), new(bitCount), BitMap.Identity(bitCount));

        // Symbol j has the label j modulo the size, so all labels count equally.
        for (int i = 0; i < bitCount; i++)
        {
            bits.Append((i % Symbols >> (i / Symbols) & 1) == 1);
            signs.Span[i] = bits[i] ? -1 : 1;
        }
    }

    /// <summary>Fixes the transmissions before the one to be chosen, and the Es/N0 of all (not in dB).</summary>
    public void SetEarlier(IEnumerable<Constellation> mappings, double esN0)
    {
        (earlier, noiseDensity) = ([.. mappings], (float)(1 / esN0));
        earlierLlrs.Span.Clear();
        for (int round = 0; round < earlier.Length; round++)
        {
            Transmit(earlier[round], round);
            if (!combineSymbols)
            {
                new Demodulator([earlier[round]], maxLog: false).Demodulate([bursts[round]], llrs.Span);
                whole.Accumulate(llrs, earlierLlrs);
            }
        }
    }

    /// <summary>The loss, from 0 to about 1, after one more transmission.</summary>
    public double With(Constellation next)
    {
        Transmit(next, earlier.Length);
        Constellation[] demodulated = combineSymbols ? [.. earlier, next] : [next];
        new Demodulator(demodulated, maxLog: false)
            .Demodulate(bursts.AsSpan(..(earlier.Length + 1))[^demodulated.Length..], llrs.Span);
        whole.Accumulate(earlierLlrs, llrs);
        return VectorSum.Of<Surprise>(llrs, signs, bitCount) / (bitCount * Math.Log(2));
    }

    private void Transmit(Constellation mapping, int round)
    {
        new Modulator(mapping).Modulate(bits, bursts[round]);
        channel.Transmit(bursts[round], noiseDensity, 0, round, random);
    }

    /// <summary>ln(1 + e^-L) = max(-L, 0) + ln(1 + e^-|L|).</summary>
    private readonly struct Surprise : ITerm
    {
        [MethodImpl(Simd.Inline)]
        public static V Of<V>(V a, V b)
            where V : unmanaged, IFloats<V> => V.Max(0f - a * b, 0f) + VectorMath.Log(1f + VectorMath.Exp(0f - V.Abs(a)));
    }
}
