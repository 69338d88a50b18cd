using Retx.Channels;
using Retx.Modulation;
using Retx.Numerics;
using Retx.Numerics.Randomness;
using Retx.Numerics.Vectors;

namespace Retx.Theory;

/// <summary>
/// Eqs. 12 to 14 of Gidlund's paper for all transmissions together: each bit carries 1 - E[log2(1 + e^-L)], where L is its
/// combined LLR in favour of the value sent. The integral has up to three dimensions for each transmission, so it is taken on
/// fixed samples.
/// </summary>
internal static class BicmCapacity
{
    private const int Bursts = 1024;
    private const int Symbols = 32;

    /// <summary>Puts the capacities in the approximate row, for the modulations that <c>remap</c> takes.</summary>
    public static Prediction[] AddTo(Prediction[] rows, Situation at)
    {
        if (at.Format.BitsPerSymbol < 3 || at.WantsOnlyExact)
        {
            return rows;
        }

        Prediction approximate =
            Array.Find(rows, row => row.Method == PredictionMethod.Approximation) ?? new(PredictionMethod.Approximation);
        return [.. rows.Except([approximate]),
            approximate with { Capacity = Of(at, maxLog: false), MaxLogCapacity = Of(at, maxLog: true) }];
    }

    private static double Of(Situation at, bool maxLog)
    {
        IReadOnlyList<Constellation> mappings = ChaseTheory.Mappings(at);
        Modem[] modems = [.. mappings.Select(mapping => new Modem(mapping, maxLog))];
        Demodulator? joint = at.Settings.GetText("combine") == "symbols" ? new(mappings, maxLog) : null;

        // The mean is the same whether a gain lasts for a symbol or a transmission, and the first gives more samples of it.
        Channel channel = at.Medium is Medium.TransmissionFading or Medium.Ofdm
            ? new RicianChannel(at.RiceFactor, FadingSpeed.Symbol)
            : at.Link.Channel;
        int count = Symbols * at.Format.BitsPerSymbol;
        (RandomStreams random, BitString bits, Burst burst, BitMap whole) = (new(0, 0), new(), new(), BitMap.Identity(count));
        Burst[] kept = [.. mappings.Select(_ => new Burst())];
        AlignedBuffer<float> llrs = new(count), sums = new(count);
        double loss = 0;
        for (int frame = 0; frame < Bursts; frame++)
        {
            random.Bits(new(frame, 0, Draw.Payload), count, bits);
            sums.Span.Clear();
            for (int copy = 0; copy < at.MostTransmissions; copy++)
            {
                modems[copy % modems.Length].Modulator.Modulate(bits, burst);
                channel.Transmit(burst, (float)(1 / at.EsN0), frame, copy, random);
                Combine(copy);
            }

            joint?.Demodulate(kept, sums.Span);
            for (int bit = 0; bit < count; bit++)
            {
                float against = bits[bit] ? sums.Span[bit] : -sums.Span[bit];
                loss += Math.Max(against, 0) + (Math.Abs(against) < 16 ? MathF.Log(1 + MathF.Exp(-Math.Abs(against))) : 0);
            }
        }

        return Math.Max(0, at.Format.BitsPerSymbol - loss / Math.Log(2) / (Bursts * Symbols));

        void Combine(int copy)
        {
            if (joint is null)
            {
                modems[copy % modems.Length].Demodulator.Demodulate([burst], llrs.Span);
                whole.Accumulate(llrs, sums);
            }
            else if (copy < kept.Length)
            {
                kept[copy].CopyFrom(burst);
            }
            else
            {
                MaximalRatio.Combine(kept[copy % kept.Length], burst);
            }
        }
    }
}
