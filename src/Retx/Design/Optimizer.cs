using Retx.Coding;
using Retx.Coding.Convolutional;
using Retx.Input;
using Retx.Schemes;
using Retx.Simulation;
using Retx.Theory;

namespace Retx.Design;

/// <summary>Finds the best parameters of schemes on a link, and ranks the schemes.</summary>
public static class Optimizer
{
    // How many times the frames of a first trial the later stages take.
    private const int Refining = 4, Checking = 8, Confirming = 32;

    // With no scheme named, this many of the best get the later stages in full.
    private const int Leaders = 3;

    /// <summary>
    /// Tunes each scheme, by exact formulas where there are any and otherwise by simulation on common noise, and then runs it on
    /// fresh noise.
    /// </summary>
    /// <param name="link">The frame format and the channel. Its own scheme plays no part.</param>
    /// <param name="point">Where to compare.</param>
    /// <param name="options">The schemes, the objective and the limits.</param>
    /// <param name="cancellation">Ends the search.</param>
    /// <returns>The best first: those that meet the limits, those that may, and those that miss them.</returns>
    /// <exception cref="InvalidInputException">A named scheme, or the point, does not suit the link.</exception>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public static IReadOnlyList<Candidate> Rank(
        Link link, OperatingPoint point, OptimizationOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(link);
        options ??= new OptimizationOptions();
        options.Validate(point);
        var bench = new Bench(link, point, options, cancellation);
        long frames = options.Frames ?? TrialFrames(link.Format, options);

        IEnumerable<string> schemes = options.Schemes.Count > 0 ? options.Schemes : EveryScheme(options);
        (string Asked, Tuner[] Tuners)[] surveyed = [.. schemes
            .Select(scheme => (Asked: scheme, Tuners: Survey(FreeParameters.Of(Parse(scheme), link, point, options))))
            .Where(each => each.Tuners.Length > 0)
            .OrderBy(each => BestOf(each.Tuners).Standing)];

        return Order([.. surveyed.Select((each, place) => (each.Asked, place < Leaders || options.Schemes.Count > 0
            ? Settle(each.Tuners, bench, frames)
            : bench.Confirm(BestOf(each.Tuners), Checking * frames)))]);

        Tuner[] Survey(SearchSpace[] spaces)
        {
            Tuner[] tuners = Array.ConvertAll(spaces, space => new Tuner(space, bench, frames));
            Array.ForEach(tuners, tuner => tuner.Survey());
            tuners = Array.FindAll(tuners, tuner => tuner.Best is not null);
            return tuners.Length > 0 || options.Schemes.Count == 0 ? tuners : throw bench.Refusal!;
        }
    }

    /// <summary>The link with one setting of a scheme. It refuses a scheme that no setting fits, before any is run.</summary>
    internal static Link Check(string scheme, Link link, OperatingPoint point, OptimizationOptions options)
    {
        SearchSpace space = FreeParameters.Of(Parse(scheme), link, point, options with { Schemes = [scheme] })[0];
        PartSpec start = space.At(space.Start, 0);
        bool choosesStage = space.Choices.Any(choice => choice.Name == "stage");
        return link.WithScheme((choosesStage ? start.With("stage", "decoder") : start).ToString());
    }

    private static PartSpec Parse(string scheme)
    {
        var spec = PartSpec.Parse(scheme);
        SchemeType type = SchemeCatalog.BuiltIn.Catalog.Find(spec.Name);
        string[] known = [.. type.Parameters.Select(parameter => parameter.Name)];
        return spec.Values.Select(pair => pair.Key).Except(known).FirstOrDefault() is string unknown
            ? throw new InvalidInputException($"{type.Name}: {Wording.Unknown("parameter", unknown, known)}")
            : spec;
    }

    private static IEnumerable<string> EveryScheme(OptimizationOptions options) =>
        options.RoundLimit == 1 ? ["none"] : SchemeCatalog.BuiltIn.Types.Select(type => type.Name);

    // A slower decoder gets fewer bits. A limit on frame errors takes enough frames to see a few, as far as time allows.
    private static long TrialFrames(FrameFormat format, OptimizationOptions options)
    {
        int bits = format.Codec switch { Uncoded => 1 << 20, ConvolutionalCodec => 1 << 17, _ => 1 << 16 };
        long usual = Math.Clamp(bits / format.PayloadBits, 2, 2048) * (options.Schemes.Count == 1 ? 2 : 1);
        return (long)Math.Clamp(5 / (options.MaxFer ?? 1), usual, 2 * usual);
    }

    private static Trial Settle(Tuner[] tuners, Bench bench, long frames)
    {
        Trial best = Refine(tuners, Refining * frames);
        Trial confirmed = bench.Confirm(best, (best.Formula is null ? Confirming : Checking) * frames);

        // A limit on frame errors that was too low for the search to see gets one more search, with the frames to see it.
        bool nearLimit =
            confirmed.Formula is null && confirmed.Fer.High > best.Options.MaxFer && best.Run!.Counts.FrameErrors < 10;
        return !nearLimit ? confirmed : bench.Confirm(
            confirmed.Run!.Counts.FrameErrors > 0 ? Refine(tuners, Confirming * frames) : best, Refining * Confirming * frames);
    }

    private static Trial Refine(Tuner[] tuners, long frames)
    {
        Trial best = BestOf(tuners);
        Tuner[] rivals = Array.FindAll(tuners, tuner => tuner.Best!.Rivals(best));
        Array.ForEach(rivals, tuner => tuner.Refine(frames));
        return BestOf(rivals);
    }

    private static Trial BestOf(Tuner[] tuners) => tuners.Select(tuner => tuner.Best!).MinBy(trial => trial.Standing)!;

    private static Candidate[] Order((string Asked, Trial Trial)[] confirmed)
    {
        confirmed = [.. confirmed
            .OrderBy(each => each.Trial.Verdict)
            .ThenBy(each =>
                each.Trial.Verdict == LimitVerdict.Missed ? each.Trial.Standing : each.Trial.Standing with { Excess = 0 })];
        Trial best = confirmed[0].Trial;
        return [.. confirmed.Select((each, place) => Describe(each.Asked, each.Trial) with
        {
            TiedWithBest = place > 0 && each.Trial.Verdict == best.Verdict && best.Verdict != LimitVerdict.Missed
                && !each.Trial.IsClearlyWorseThan(best),
        })];
    }

    private static Candidate Describe(string asked, Trial trial) => new(asked, trial.Run!)
    {
        IsExact = trial.Formula is not null,
        Limits = trial.Verdict,
        Ber = trial.Ber,
        Fer = trial.Fer,
        Throughput = trial.Throughput,
        EnergyPerBit = trial.EnergyPerBit,
        SymbolsPerFrame = trial.Symbols,
        TransmissionsPerFrame = trial.Transmissions,
        FeedbackBitsPerFrame = trial.FeedbackBits,
        Mappings = trial.Link.SchemeType.Name == "remap"
            ? [.. ChaseTheory.Mappings(new Situation(trial.Link, trial.Point)).Select(each => each.PointOfLabel.ToArray())]
            : [],
    };
}
