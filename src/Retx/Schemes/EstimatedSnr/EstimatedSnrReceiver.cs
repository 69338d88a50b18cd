using Retx.Modulation;
using Retx.Numerics.Vectors;

namespace Retx.Schemes.EstimatedSnr;

/// <summary>
/// Averages the copies of each symbol, decodes, and judges by the samples' distance from the decision. It never uses N0.
/// </summary>
internal sealed class EstimatedSnrReceiver(DecodeBatch batch, PartThresholds thresholds) : Receiver(batch)
{
    // Max-log LLRs are differences of squared distances, which N0 only scales, and Viterbi decoding ignores a scale.
    // This one keeps them finite at any gain.
    private const float NominalDensity = 1e9f;

    private readonly Demodulator maxLog = new([batch.Format.Modem.Constellation], maxLog: true);
    private readonly CyclicParts cycle = new(batch.Format.Symbols, thresholds.Parts);
    private readonly EncodedFrame decided = new(batch.Format);
    private readonly Burst averaged = new();
    private readonly Burst expected = batch.ScratchBurst;
    private int asked;

    protected override void Combine(Burst burst)
    {
        // With one density on both sides, only the gains weigh the copies.
        averaged.NoiseDensity = burst.NoiseDensity;
        if (Transmissions == 1)
        {
            cycle.Restart();
            averaged.CopyFrom(burst);
        }
        else if (asked == thresholds.Parts)
        {
            cycle.TakeAll();
            MaximalRatio.Combine(averaged, burst);
        }
        else
        {
            MaximalRatio.Combine(averaged, burst, cycle.Take(asked));
        }

        averaged.NoiseDensity = NominalDensity;
        Soft.Replace(maxLog, [averaged]);
        Soft.Decode();
    }

    protected override bool Judge(Feedback feedback)
    {
        asked = thresholds.PartsToAsk(EstimateSnr(), cycle.WholeCopies);
        feedback.Bits.Append((ulong)asked, FeedbackReader.BitsFor(thresholds.Parts));
        return asked == 0;
    }

    // Eq. 2: Es over twice the mean square of the noise in each real sample.
    private double EstimateSnr()
    {
        decided.LoadInformation(Soft.Decision);
        decided.Modulate(expected);
        double noise = VectorSum.SquaredDistance(averaged.I, expected.I, averaged.Length);
        if (!expected.IsReal)
        {
            _ = averaged.Quadrature;
            noise += VectorSum.SquaredDistance(averaged.Q, expected.Q, averaged.Length);
        }

        return thresholds.Samples / (2 * noise);
    }
}
