using System.Runtime.CompilerServices;
using Retx.Modulation;
using Retx.Schemes.Remap;
using Retx.Simulation;

namespace Retx.Theory;

/// <summary>
/// <c>chase</c> and <c>remap</c>. Successive decisions share their noise, so their failures are not independent.
/// </summary>
internal static class ChaseTheory
{
    private static readonly ConditionalWeakTable<Link, IReadOnlyList<Constellation>> Found = [];

    /// <summary>The mappings of the transmissions, in turn. The search for them runs once for a link.</summary>
    public static IReadOnlyList<Constellation> Mappings(Situation at) => at.Link.SchemeType.Name == "remap"
        ? Found.GetValue(at.Link, link => RemapScheme.Mappings(link.SchemeSettings, link.Format))
        : [at.Format.Modem.Constellation];

    public static Prediction[] Predict(Situation at)
    {
        int copies = at.MostTransmissions;
        if (DecisionErrors.For(at, copies, Mappings(at), at.Settings.GetText("combine") == "bits") is not { } errors)
        {
            return [];
        }

        if (!at.HasFeedback || copies == 1)
        {
            return Outcome.OfCopies(at, errors.After(copies, at), copies).Rows(at, errors.Method);
        }

        bool trusted = at.HasIdealCheck && errors.Method != PredictionMethod.Approximation;
        return at.IsAntipodal && !at.Format.IsCoded && Jointly(at, copies) is Outcome exact
            ? exact.Rows(at, trusted ? PredictionMethod.Exact : PredictionMethod.Approximation)
            : at.WantsOnlyExact ? []
            : FromEachRound(at, errors, copies).Rows(at, trusted ? PredictionMethod.UpperBound : PredictionMethod.Approximation);
    }

    private static Outcome? Jointly(Situation at, int copies)
    {
        if (at.Medium is Medium.Awgn or Medium.FrameFading && copies <= SignsOfSums.MostCopies)
        {
            int[] retryMasks = [.. Enumerable.Range(1, copies - 1).Select(earlier => (1 << earlier) - 1)];
            return Outcome.Mean(at.ByFrameGain(), each =>
                FailurePatterns.OfBits(each, SignsOfSums.Patterns(copies, each.BitSnr), retryMasks));
        }

        if (at.Medium == Medium.SymbolFading && copies == 2)
        {
            (Errors last, double transmissions) = TwoFadedCopies.Follow(at, double.PositiveInfinity);
            return Outcome.OfCopies(at, last, transmissions);
        }

        return null;
    }

    // A frame goes on past a round at most as often as any one decision so far is wrong.
    private static Outcome FromEachRound(Situation at, DecisionErrors errors, int copies)
    {
        (double goesOn, double intact, double transmissions) = (1, 0, 0);
        Errors last = default;
        for (int copy = 1; copy <= copies && goesOn != 0; copy++)
        {
            last = errors.After(copy, at);
            (transmissions, goesOn, intact) = (transmissions + goesOn, Math.Min(goesOn, last.Fer), Math.Max(intact, last.Intact));
        }

        return Outcome.OfCopies(at, new(last.Ber, goesOn, intact), transmissions);
    }
}
