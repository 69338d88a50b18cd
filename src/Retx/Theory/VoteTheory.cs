namespace Retx.Theory;

/// <summary><c>vote</c>: each copy is a decision, and from the third on so is the majority of the copies so far.</summary>
internal static class VoteTheory
{
    public const int MostRetries = 4;

    public static Prediction[] Predict(Situation at)
    {
        int copies = at.MostTransmissions;
        if (at.Settings.GetWholeNumber("search") > 0)
        {
            return [];
        }

        if (copies < 3)
        {
            return ArqTheory.Predict(at);
        }

        if (copies > MostRetries + 1 || at.Format.IsCoded || !at.IsAntipodal
            || at.Medium is Medium.TransmissionFading or Medium.Ofdm or Medium.Trace)
        {
            return [];
        }

        DecisionErrors errors = DecisionErrors.For(at, 1, [at.Format.Modem.Constellation], addsLlrs: true)!;
        int[] retryMasks = [.. Enumerable.Range(1, copies - 1).Select(earlier => (1 << Decisions(earlier)) - 1)];
        Outcome outcome = Outcome.Mean(at.ByFrameGain(), each =>
            FailurePatterns.OfBits(each, Patterns(copies, errors.After(1, each).Ber), retryMasks));

        // The two bits of a faded QPSK symbol are not independent.
        bool exact = at.HasIdealCheck && (at.Medium != Medium.SymbolFading || at.Format.BitsPerSymbol == 1);
        return outcome.Rows(at, exact ? PredictionMethod.Exact : PredictionMethod.Approximation);
    }

    private static int Decisions(int copies) => copies + Math.Max(0, copies - 2);

    private static double[] Patterns(int copies, double ber)
    {
        var patterns = new double[1 << Decisions(copies)];
        for (int flips = 0; flips < 1 << copies; flips++)
        {
            int pattern = 0, wrong = 0;
            for (int copy = 1; copy <= copies; copy++)
            {
                // The newest copy breaks a tie.
                int flipped = flips >> (copy - 1) & 1;
                wrong += flipped;
                pattern |= flipped << Decisions(copy - 1);
                pattern |= copy >= 3 && (2 * wrong == copy ? flipped == 1 : 2 * wrong > copy) ? 1 << (Decisions(copy) - 1) : 0;
            }

            patterns[pattern] += Math.Pow(ber, wrong) * Chance.OfNone(ber, copies - wrong);
        }

        return patterns;
    }
}
