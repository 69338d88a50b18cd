using Retx.Numerics;

namespace Retx.Theory;

/// <summary><c>cnsr</c> as it runs: a frame stops at its first right decision, or when it has no weak symbol left.</summary>
internal static class CnsrTheory
{
    public static bool Covers(Situation at) => at.Link.SchemeType.Name == "cnsr" && at.IsAntipodal && !at.Format.IsCoded
        && at.Medium is Medium.SymbolFading or Medium.Ofdm && at.RiceFactor == 0 && at.Link.Spec.FeedbackBer == 0
        && at.Settings.GetWholeNumber("weakest") == 0;

    public static Prediction[] Predict(Situation at)
    {
        if (!Covers(at))
        {
            return [];
        }

        (double threshold, int copies, double ebN0Db) =
            (at.Settings.GetNumber("threshold"), at.MostTransmissions, Decibels.FromRatio(at.BitSnr));
        Outcome everyRound = FromEachRound(at, threshold, copies);
        var paper = new Prediction(PredictionMethod.Approximation)
        {
            Ber = everyRound.Ber,
            Throughput = CnsrFormulas.Throughput(ebN0Db, threshold, copies, at.Format.SentBits, CnsrBerForm.Exact)
                * at.Format.PayloadBits / at.Format.Symbols,
        };
        double berBound = Math.Max(everyRound.Ber, CnsrFormulas.Ber(ebN0Db, threshold, copies, CnsrBerForm.Bound));
        if (!at.HasIdealCheck)
        {
            return [paper];
        }

        // On OFDM a symbol's gain is still Rayleigh, which is all that the BER depends on.
        var bound = new Prediction(PredictionMethod.UpperBound) { Ber = berBound };
        if (at.Medium == Medium.Ofdm || at.Format.SentBits % at.Format.BitsPerSymbol != 0)
        {
            return [paper, bound];
        }

        if (copies > 2)
        {
            return [paper, .. (everyRound with { Ber = berBound }).Rows(at, PredictionMethod.UpperBound)];
        }

        Errors last = TwoFadedCopies.Follow(at, copies == 2 ? threshold : 0).Last;
        Outcome exact = everyRound with { Ber = last.Ber, Fer = last.Fer, Delivered = last.Intact };
        return [.. exact.Rows(at, PredictionMethod.Exact), paper, bound];
    }

    // Takes a frame to go on whenever its latest decision alone is wrong. That is exact for one retry, and a bound for more.
    private static Outcome FromEachRound(Situation at, double threshold, int copies)
    {
        int symbols = at.Format.Symbols;
        var outcome = new Outcome(0, 1, 0, 1, symbols, double.NaN);
        for (int copy = 1; copy <= copies; copy++)
        {
            (double ber, double wrong, double weakAndWrong) = (0, 0, 0);
            foreach ((double gain, double weight) in CnsrFormulas.Gains(at.BitSnr, threshold, copy))
            {
                double bit = Normal.Q(Math.Sqrt(2 * gain * at.BitSnr));
                double symbol = weight * Chance.OfAny(bit, at.Format.BitsPerSymbol);
                (ber, wrong, weakAndWrong) = (ber + weight * bit, wrong + symbol, weakAndWrong + (gain < threshold ? symbol : 0));
            }

            double weak = CnsrFormulas.WeakShare(threshold, copy), intact = Chance.OfNone(wrong, symbols);
            double asks = Chance.OfAny(weak, symbols) - intact + Chance.OfNone(weak + wrong - weakAndWrong, symbols);
            double asked = symbols * (weakAndWrong + (weak - weakAndWrong) * Chance.OfAny(wrong, symbols - 1));
            outcome = outcome with
            {
                Ber = ber,
                Fer = Math.Min(outcome.Fer, Chance.OfAny(wrong, symbols)),
                Delivered = Math.Max(outcome.Delivered, intact),
                Transmissions = outcome.Transmissions + (copy < copies ? Math.Max(0, asks) : 0),
                Symbols = outcome.Symbols + (copy < copies ? asked : 0),
            };
        }

        return outcome;
    }
}
