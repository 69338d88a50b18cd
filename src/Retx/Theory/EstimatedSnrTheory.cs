namespace Retx.Theory;

/// <summary><c>estimated-snr</c> in AWGN: sections 3 and 4 of the paper, for whole and partial retransmission alike.</summary>
internal static class EstimatedSnrTheory
{
    /// <summary>With more parts the bounds add up so many states that they say little.</summary>
    public const int MostPartsForBounds = 16;

    private const int MostParts = 4096;

    public static Prediction[] Predict(Situation at)
    {
        if (at.Medium != Medium.Awgn || !at.IsAntipodal || at.Settings.GetWholeNumber("parts") > MostParts)
        {
            return [];
        }

        var states = new EstimatedSnrStates(at);
        Prediction[] rows = states.Parts <= MostPartsForBounds && at.Format.SentBits % at.Format.BitsPerSymbol == 0
            ? [Approximate(at, states), .. new EstimatedSnrBounds(at, states).Rows()]
            : [Approximate(at, states)];
        return [.. rows.Select(row => row with
        {
            DecodesPerFrame = row.TransmissionsPerFrame,
            FeedbackBitsPerFrame = row.TransmissionsPerFrame * Schemes.FeedbackReader.BitsFor(states.Parts),
        })];
    }

    // The assumptions of eqs. 5, 7 and 23: each estimate is made against the true codeword, and is independent of the others.
    private static Prediction Approximate(Situation at, EstimatedSnrStates states)
    {
        (double ber, double fer, double delivered, double transmissions, double symbols) = (0, 0, 0, 0, 0);
        (int State, double Chance)[] reached = [(states.Parts, 1)];
        int lastRound = at.MostTransmissions;
        for (int round = 1; reached.Length > 0; round++)
        {
            int first = reached[0].State;
            var next = new double[reached[^1].State - first + states.Parts + 1];
            foreach ((int state, double chance) in reached)
            {
                double[] more = states.AsksMoreIfRight(state);
                double accepted = chance * (1 - more[0]), ends = round == lastRound ? chance : accepted;
                Errors errors = states.TypicalErrors(state);
                (ber, fer, delivered) = (ber + ends * errors.Ber, fer + ends * errors.Fer, delivered + accepted * errors.Intact);
                (transmissions, symbols) = (transmissions + chance, symbols + ends * states.Symbols(state));
                for (int parts = 1; parts < more.Length && round < lastRound; parts++)
                {
                    next[state - first + parts] += chance * (more[parts - 1] - more[parts]);
                }
            }

            reached = [.. next.Select((chance, step) => (first + step, chance)).Where(each => each.chance > 1e-10)];
        }

        return new Outcome(ber, fer, delivered, transmissions, symbols, double.NaN).Rows(at, PredictionMethod.Approximation)[0];
    }
}
