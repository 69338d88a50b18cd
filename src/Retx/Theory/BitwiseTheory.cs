using Retx.Schemes.Bitwise;

namespace Retx.Theory;

/// <summary><c>bitwise</c> without a code: exact for the rule that runs, and beside it the paper's closed form.</summary>
internal sealed class BitwiseTheory
{
    // The adaptive integrals grow with the square of the retries.
    private const int MostAdaptiveRetries = 16;

    private readonly Situation link;
    private readonly BitwiseRules rules;
    private readonly BitwiseRequests requests;

    private BitwiseTheory(Situation at)
    {
        (link, rules) = (at, BitwiseRules.From(at.Settings, at.Format.SentBits));
        requests = new(rules, at.Settings.Has("index-bits") ? at.Settings.GetWholeNumber("index-bits") : null);
    }

    private bool ChoosesOnce => rules.Planned || rules.Retries == 1;

    private int Messages => rules.Planned ? 1 : rules.Retries;

    private bool IsSteady => link.Medium is Medium.Awgn or Medium.FrameFading;

    // The bound on a soft value. The receiver scales its threshold by the mean SNR, not by that of the moment.
    private double Bound => link.Settings.GetNumber("threshold") * link.EsN0;

    public static Prediction[] Predict(Situation at)
    {
        if (at.Format.IsCoded || !at.IsAntipodal || at.Medium is Medium.Bsc or Medium.Ofdm or Medium.Trace)
        {
            return [];
        }

        if (at.MostTransmissions == 1)
        {
            // Unlike none, it accepts a frame whose only errors are in the CRC.
            return [.. ArqTheory.Predict(at).Select(row => row with
            {
                Throughput = at.HasIdealCheck ? row.Throughput : (1 - row.Fer) * at.Format.PayloadBits / at.Format.Symbols,
                FeedbackBitsPerFrame = 0,
            })];
        }

        var theory = new BitwiseTheory(at);
        Prediction? integral = theory.Integral();
        return [.. new[] { integral, theory.ClosedForm() }.OfType<Prediction>().DistinctBy(row => row.Method)];
    }

    private Prediction? Integral()
    {
        bool adaptiveIsKnown = IsSteady && rules.Window is null && rules.Retries <= MostAdaptiveRetries;
        if (!(ChoosesOnce || adaptiveIsKnown) || (!IsSteady && link.RiceFactor > 0))
        {
            return null;
        }

        double[] knees = rules.Window is null
            ? [.. Enumerable.Range(1, ChoosesOnce ? 1 : rules.Retries).Select(copies => Bound / link.BitSnr / copies)]
            : [];
        (Outcome Outcome, double[] Windows, double Weight)[] cases =
            [.. (link.Medium == Medium.TransmissionFading ? link.ByGain(1, knees) : link.ByFrameGain(knees)).Select(Case)];
        Outcome mean = Outcome.Mean(cases.Select(each => (each.Outcome, each.Weight)));

        // The resent bits of a frame share their new gain, which matters to the frame but not to a bit.
        mean = link.Medium == Medium.TransmissionFading ? mean with { Fer = double.NaN, Delivered = double.NaN } : mean;
        bool exact = (link.HasIdealCheck || rules.Window is null)
            && (link.Medium != Medium.SymbolFading || link.Format.BitsPerSymbol == 1);
        Prediction row = mean.Rows(link, exact ? PredictionMethod.Exact : PredictionMethod.Approximation)[0];
        return rules.Window is int window
            ? WithCosts(row, window)
            : row with { Windows = [.. Enumerable.Range(0, rules.Retries).Select(MeanWindow)] };

        double MeanWindow(int retry) => cases.Sum(each => each.Weight * each.Windows[retry]);
    }

    private (Outcome, double[], double) Case((Situation At, double Weight) each)
    {
        SoftValue first = each.At.Medium == Medium.Awgn ? new GaussianValue(each.At.BitSnr) : new RayleighValue(link.BitSnr);
        SoftValue later = IsSteady ? first : new RayleighValue(link.BitSnr);
        if (rules.Window is int window)
        {
            return (ByWindow(first, later, window), [], each.Weight);
        }

        ThresholdRule rule = ChoosesOnce
            ? ThresholdRule.Planned(first, later, Bound, rules.Retries)
            : ThresholdRule.Adaptive((GaussianValue)first, Bound, rules.Retries);
        return (ByThreshold(rule), [.. rule.Resent.Select(share => share * rules.SentBits)], each.Weight);
    }

    private Outcome ByWindow(SoftValue first, SoftValue later, int window)
    {
        (double ber, double logIntact) = (0, 0);
        foreach ((SubsetCode code, int count) in requests.Segments)
        {
            Errors segment = WindowRule.Of(first, later, code.Length, window, rules.Retries);
            ber += segment.Ber * count * code.Length / rules.SentBits;
            logIntact += segment.Fer < 0.5 ? Chance.LogOfNone(segment.Fer, count) : count * Math.Log(segment.Intact);
        }

        return new(ber, Chance.Complement(logIntact), Math.Exp(logIntact), 1 + rules.Retries, SymbolsWith(window), double.NaN);
    }

    private Outcome ByThreshold(ThresholdRule rule)
    {
        (int bits, int payload) = (rules.SentBits, link.Format.PayloadBits);
        double[] asks = [.. rule.Resent.Select(share => Chance.OfAny(share, bits))];
        double feedback =
            requests.CountBits * (1 + asks.Take(Messages - 1).Sum()) + rule.Resent.Take(Messages).Sum(requests.MeanBits);

        // An odd number of bits leaves a QPSK symbol half empty.
        double resent = rule.Resent.Sum(share => link.Format.BitsPerSymbol == 1
            ? bits * share
            : (bits * share + (1 - Math.Pow(1 - 2 * share, bits)) / 2) / 2);
        (double fer, double intact) = (Chance.OfAny(rule.Ber, payload), Chance.OfNone(rule.Ber, payload));
        return new(rule.Ber, fer, intact, 1 + asks.Sum(), link.Format.Symbols + resent, feedback);
    }

    // The paper puts a threshold that picks W bits on average in the place of a window.
    private Prediction? ClosedForm()
    {
        if (!IsSteady || link.WantsOnlyExact || (!ChoosesOnce && rules.Retries > MostAdaptiveRetries))
        {
            return null;
        }

        double ber = link.ByFrameGain().Sum(each =>
            each.Weight * BitwiseFormulas.BerAt(each.At.BitSnr, Thresholds(each.At.BitSnr), prony: true));
        var row = new Prediction(PredictionMethod.Approximation) { Ber = Math.Max(0, ber) };
        return rules.Window is int window
            ? WithCosts(row, window) with { IdlePeriodsPerFrame = Messages * requests.IdlePeriodsFor(window) }
            : row;
    }

    private double[] Thresholds(double snr)
    {
        double share = (double)(rules.Window ?? 0) * rules.Segments / rules.SentBits;
        double[] chosen = rules.Window is null ? [Bound / snr] : BitwiseFormulas.ThresholdsAt(snr, share, Messages);
        return [.. chosen, .. Enumerable.Repeat(chosen[^1], rules.Retries - chosen.Length)];
    }

    private Prediction WithCosts(Prediction row, int window) => row with
    {
        SymbolsPerFrame = SymbolsWith(window),
        TransmissionsPerFrame = 1 + rules.Retries,
        FeedbackBitsPerFrame = Messages * requests.BitsFor(window),
        Windows = [.. Enumerable.Repeat((double)window * rules.Segments, rules.Retries)],
        TolerableFeedbackBer = BitwiseFormulas.TolerableFeedbackBer(requests.BitsFor(window)),
    };

    private double SymbolsWith(int window) =>
        link.Format.Symbols + (double)rules.Retries * link.Format.Modem.Modulator.SymbolsFor(window * rules.Segments);
}
