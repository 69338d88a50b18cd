namespace Retx.Theory;

/// <summary>
/// <c>none</c> and <c>arq</c>: each copy stands alone, so with a FER of q the frame gets copy j with the chance q^j.
/// </summary>
internal static class ArqTheory
{
    public static Prediction[] Predict(Situation at)
    {
        int copies = at.MostTransmissions;
        if (DecisionErrors.For(at, 1, [at.Format.Modem.Constellation], addsLlrs: true) is not { } errors
            || (at.Medium == Medium.Ofdm && copies > 1))
        {
            return [];
        }

        Outcome outcome = Outcome.Mean(at.ByFrameGain(), each => OfIndependentCopies(each, errors.After(1, each), copies));
        return outcome.Rows(at, copies == 1 || at.HasIdealCheck ? errors.Method : PredictionMethod.Approximation);
    }

    private static Outcome OfIndependentCopies(Situation at, Errors copy, int copies)
    {
        double fails = at.HasIdealCheck ? copy.Fer : 1 - copy.Intact, reachesLast = Math.Pow(fails, copies - 1);
        double transmissions = Enumerable.Range(0, copies).Sum(earlier => Math.Pow(fails, earlier));
        var last = new Errors(copy.Ber * reachesLast, copy.Fer * reachesLast, Chance.OfAny(copy.Intact, copies));
        return Outcome.OfCopies(at, last, transmissions);
    }
}
