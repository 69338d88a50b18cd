using Retx.Input;
using Retx.Numerics;
using Retx.Simulation;
using Retx.Theory;

namespace Retx.Design;

/// <summary>Measures schemes on one link at one point, and remembers what it has built and measured.</summary>
internal sealed class Bench(Link link, OperatingPoint point, OptimizationOptions options, CancellationToken cancellation)
{
    // All trials of the search share one noise, and the confirming runs another.
    private const ulong SearchNoise = 0x5EA2_C400_0000_0000;

    private readonly Dictionary<string, Link?> links = [];
    private readonly Dictionary<(string Scheme, long Frames), Trial> trials = [];

    /// <summary>Why the latest scheme that could not be built was refused.</summary>
    public InvalidInputException? Refusal { get; private set; }

    /// <summary>Null if the link refuses the scheme.</summary>
    public Trial? Try(PartSpec scheme, long frames)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Build(scheme.ToString()) is not Link candidate)
        {
            return null;
        }

        string name = candidate.Spec.Scheme;
        if (!trials.TryGetValue((name, 0), out Trial? trial) && !trials.TryGetValue((name, frames), out trial))
        {
            options.Progress?.Invoke(name);
            trial = options.EqualEnergy ? AtEqualEnergy(candidate, frames) : Measure(candidate, point, frames);
            trials[(name, trial.Formula is null ? frames : 0)] = trial;
        }

        return trial;
    }

    public Trial Confirm(Trial trial, long frames)
    {
        options.Progress?.Invoke(trial.Link.Spec.Scheme);
        PointResult run = Run(trial.Link, trial.Point, new() { Frames = frames, Seed = options.Seed });
        return trial with { Run = run with { Link = run.Link with { Scheme = trial.Link.FullSpec.Scheme } } };
    }

    private Link? Build(string scheme)
    {
        try
        {
            return links.TryGetValue(scheme, out Link? known) ? known : links[scheme] = link.WithScheme(scheme);
        }
        catch (InvalidInputException refusal)
        {
            Refusal = refusal;
            return links[scheme] = null;
        }
    }

    // How much a scheme sends depends on the SNR, so the SNR that spends the given energy is found by secant steps.
    private Trial AtEqualEnergy(Link candidate, long frames)
    {
        // Short runs take the first steps.
        double ebN0Db = frames >= 64 ? AtEqualEnergy(candidate, frames / 8).Point.Value : point.Value;
        (double lastDb, double lastSurplus) = (double.NaN, double.NaN);
        for (int step = 1; ; step++)
        {
            Trial trial = Measure(candidate, OperatingPoint.EbN0Db(ebN0Db), frames);
            double surplus = ebN0Db + Decibels.FromRatio(trial.Symbols / link.Format.Symbols) - point.Value;
            if (Math.Abs(surplus) < (trial.Formula is null ? 0.01 + 0.002 * step * step : 1e-5) || step == 30)
            {
                return trial;
            }

            double slope = (surplus - lastSurplus) / (ebN0Db - lastDb);
            (lastDb, lastSurplus) = (ebN0Db, surplus);
            ebN0Db -= surplus / (double.IsNaN(slope) ? 1 : Math.Clamp(slope, 0.25, 1));
            ebN0Db = Math.Clamp(Math.Round(ebN0Db, 6), -OperatingPoint.LargestDb, point.Value);
        }
    }

    private Trial Measure(Link candidate, OperatingPoint at, long frames)
    {
        bool feedbackCounts = options.Objective == Objective.Energy || options.MaxFeedbackBits is not null;
        if (Predictor.Exact(candidate, at) is { Throughput: not null } formula
            && (formula.FeedbackBitsPerFrame is not null || !feedbackCounts))
        {
            return new(candidate, at, options, formula, null);
        }

        // A scheme that is far past the limit on frame errors need not finish its run.
        long hopeless = (long)(100 + 4 * (options.MaxFer ?? 1) * frames);
        var limits = new SimulationOptions { MaxFrames = frames, Errors = hopeless, Seed = options.Seed ^ SearchNoise };
        return new(candidate, at, options, null, Run(candidate, at, limits));
    }

    private PointResult Run(Link candidate, OperatingPoint at, SimulationOptions limits)
    {
        PointResult result = Simulator.Run(candidate, at, limits with { Threads = options.Threads }, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }
}
