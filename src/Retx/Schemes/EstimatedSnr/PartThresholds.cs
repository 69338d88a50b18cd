using Retx.Numerics;

namespace Retx.Schemes.EstimatedSnr;

/// <summary>How many parts of the frame to ask for at an estimated SNR: Appendix B of the paper.</summary>
/// <param name="Acceptance">T0, the Es/N0 at which a frame is accepted; not in dB.</param>
/// <param name="Samples">N, the real samples of a frame.</param>
/// <param name="Parts">K.</param>
/// <param name="Confidence">r, the chance that the parts asked for are enough.</param>
internal sealed record PartThresholds(double Acceptance, int Samples, int Parts, double Confidence)
{
    private readonly double deviations = Normal.InverseQ(1 - Confidence);

    /// <summary>
    /// The least estimate at which <paramref name="parts"/> more are enough, after some whole copies: eq. A.7 solved.
    /// </summary>
    public double Threshold(int wholeCopies, int parts)
    {
        double resent = (double)Samples * parts / Parts, rest = Samples - resent, few = wholeCopies, many = wholeCopies + 1;
        double mean = rest / few + resent / many, variance = 2 * (rest / (few * few) + resent / (many * many));
        return wholeCopies * Acceptance * (mean + deviations * Math.Sqrt(variance)) / Samples;
    }

    /// <summary>0 to accept, or the fewest parts whose threshold the estimate reaches, or else all.</summary>
    public int PartsToAsk(double estimate, int wholeCopies)
    {
        if (estimate >= Acceptance)
        {
            return 0;
        }

        // The thresholds fall as the parts grow.
        int tooFew = 0, enough = Parts;
        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = estimate >= Threshold(wholeCopies, middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }
}
