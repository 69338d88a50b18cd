using Retx.Input;
using Retx.Numerics;
using Retx.Simulation;
using Retx.Theory;

namespace Retx.Design;

/// <summary>Where a trial stands: first by how far it is outside the limits, then by the objective. Less is better.</summary>
internal readonly record struct Standing(double Excess, double Cost, double TieBreak) : IComparable<Standing>
{
    public static Standing Worst { get; } = new(double.PositiveInfinity, 0, 0);

    public int CompareTo(Standing other) => (Excess, Cost, TieBreak).CompareTo((other.Excess, other.Cost, other.TieBreak));

    public bool Beats(Standing other) => CompareTo(other) < 0;
}

/// <summary>The figures of one scheme at one point: from the formula if there is one, and otherwise from the run.</summary>
internal sealed record Trial(Link Link, OperatingPoint Point, OptimizationOptions Options, Prediction? Formula, PointResult? Run)
{
    public Estimate Ber => Certain(Formula?.Ber) ?? Run!.Ber;

    public Estimate Fer => Certain(Formula?.Fer) ?? Run!.Fer;

    public Estimate Throughput => Certain(Formula?.Throughput) ?? Run!.Throughput;

    public double Symbols => Formula?.SymbolsPerFrame ?? Run!.SymbolsPerFrame;

    public double Transmissions => Formula?.TransmissionsPerFrame ?? Run!.TransmissionsPerFrame;

    // A formula without it is taken only where the feedback does not count.
    public double FeedbackBits => Formula?.FeedbackBitsPerFrame ?? Run?.FeedbackBitsPerFrame ?? 0;

    public Estimate EnergyPerBit
    {
        get
        {
            (double perSymbol, Estimate rate) = (1 + Options.FeedbackEnergy * FeedbackBits / Symbols, Throughput);
            return new(perSymbol / rate.Value, perSymbol / rate.High, perSymbol / rate.Low);
        }
    }

    public LimitVerdict Verdict =>
        Fer.Low > Options.MaxFer || FeedbackBits > Options.MaxFeedbackBits || RoundsExcess > 0 ? LimitVerdict.Missed
        : Fer.High > Options.MaxFer ? LimitVerdict.Unsure
        : LimitVerdict.Met;

    /// <summary>
    /// Counted figures are given a margin, or the search would settle on a limit and fresh noise would cross it.
    /// </summary>
    public Standing Standing
    {
        get
        {
            double errors = Run?.Counts.FrameErrors ?? 0;
            double fer = Formula?.Fer ?? Math.Min(1, (errors + 2 * Math.Sqrt(errors) + 1) / Run!.Counts.Frames);
            double feedback = FeedbackBits * (Formula is not null || double.IsInteger(FeedbackBits) ? 1 : 1.01);
            double excess = Excess(fer, Options.MaxFer) + Excess(feedback + 1, Options.MaxFeedbackBits + 1) + RoundsExcess;

            // Equal formulas differ in their last digits, which must not settle a tie.
            double cost = double.IsFinite(Cost) ? NumberText.Round(Cost, 10) : Cost;
            return new(excess, cost, Options.Objective == Objective.Ber ? -Throughput.Value : Ber.Value);
        }
    }

    /// <summary>
    /// The objective, such that less is better. A run without errors counts one, so that it beats no better formula.
    /// </summary>
    public double Cost => Options.Objective == Objective.Ber && Formula is null
        ? (Run!.Counts.BitErrors + 1.0) / Run.Counts.Frames / Link.Format.PayloadBits
        : Goal.Value;

    private Estimate Goal => Options.Objective switch
    {
        Objective.Ber => Ber,
        Objective.Throughput => Scale(Throughput, -1),

        // At equal energy, the symbols of two schemes have different energies.
        _ => Scale(EnergyPerBit, Options.EqualEnergy ? Decibels.ToRatio(Point.Value) : 1),
    };

    private double RoundsExcess => Excess(new Situation(Link, Point).MostTransmissions, Options.RoundLimit);

    /// <summary>Whether more frames might yet show it to be the better. A formula costs nothing, so it always stays in.</summary>
    public bool Rivals(Trial best) => Formula is not null || Standing.Excess < best.Standing.Excess
        || (!IsClearlyWorseThan(best) && Verdict <= (best.Verdict == LimitVerdict.Missed ? best.Verdict : LimitVerdict.Unsure));

    /// <summary>Whether the objective is worse by more than the two 95% intervals leave open.</summary>
    public bool IsClearlyWorseThan(Trial best)
    {
        // The last term is the formulas' own precision. An infinite energy is worse than any finite one.
        double open = double.Hypot(Goal.Value - Goal.Low, best.Goal.High - best.Goal.Value) + 1e-7 * Math.Abs(best.Goal.Value);
        return double.IsInfinity(Goal.Value) ? Goal.Low > best.Goal.High : Goal.Value - best.Goal.Value > open;
    }

    private static double Excess(double value, double? limit) => value > limit ? Math.Log(value) - Math.Log(limit.Value) : 0;

    private static Estimate? Certain(double? value) => value is double known ? new(known, known, known) : null;

    private static Estimate Scale(Estimate estimate, double factor) => factor > 0
        ? new(estimate.Value * factor, estimate.Low * factor, estimate.High * factor)
        : new(estimate.Value * factor, estimate.High * factor, estimate.Low * factor);
}
