using Retx.Input;
using Retx.Simulation;

namespace Retx.Network;

/// <summary>
/// Finds the segments and window that deliver enough blocks with the fewest feedback bits, and so admit the most nodes.
/// </summary>
internal sealed record Planner(int PacketBits, int OverheadBits, int Retries, NodeLink Link)
{
    public const double DefaultTarget = 0.99;
    public const double HighestTarget = 0.99999;

    /// <summary>
    /// A node must turn a segment's rank back into positions, so a search keeps ranks this short. Table 2 goes to 220.
    /// </summary>
    public const int LongestSearchedRank = 256;

    private const int FewestBlocks = 20_000;

    // As in Table 2. More segments cost feedback bits, and are tried only to keep the ranks short.
    private const int AlwaysSearchedSegments = 4;

    /// <summary>Null is searched.</summary>
    public int? Segments { get; init; }

    /// <summary>Null is searched.</summary>
    public int? Window { get; init; }

    /// <summary>A search keeps to the designs that admit this many nodes.</summary>
    public int Nodes { get; init; } = 1;

    /// <summary>The share of blocks to deliver.</summary>
    public double Target { get; init; } = DefaultTarget;

    /// <summary>For each design. Null is enough to lose 200 at the target, and at least 20,000.</summary>
    public long? Blocks { get; init; }

    public ulong Seed { get; init; } = 1;

    public int? Threads { get; init; }

    /// <summary>Gets each design before it is simulated.</summary>
    public Action<NodeDesign>? Progress { get; init; }

    public bool Searches => Segments is null || Window is null;

    private long BlocksToRun => Blocks ?? Math.Max(FewestBlocks, (long)Math.Round(200 / (1 - Target)));

    /// <summary>One design for each number of segments, the best first. All meet the same noise.</summary>
    /// <exception cref="InvalidInputException">No design fits, or the blocks are too few to show the target.</exception>
    public NodePlan[] Plan(CancellationToken cancellation)
    {
        if (Segments is int segments && Window is int window)
        {
            return [Simulate(new(PacketBits, segments, window, Retries), cancellation)];
        }

        if (Intervals.Proportion(1, BlocksToRun).Low < Target)
        {
            throw new InvalidInputException($"{BlocksToRun} blocks are too few to show a delivery of "
                + $"{NumberText.Format(Target)}, even if none is lost. Give more with --blocks, or leave it out.");
        }

        // If the smallest design is refused, so are all, and its refusal gives the reason.
        var smallest = new NodeDesign(PacketBits, Segments ?? 1, Window ?? 1, Retries);
        _ = new DownlinkLayout(Enumerable.Repeat(smallest, Nodes), OverheadBits);
        List<NodePlan> plans = [];
        for (int? split = Segments ?? 1; split is int count; split = NextSplit(count, plans))
        {
            if (Window is null)
            {
                plans.AddRange(SearchWindow(count, cancellation));
            }
            else if (Fitting(count, Window.Value) is { } design)
            {
                plans.Add(Simulate(design, cancellation));
            }
        }

        // A design that the search gave up on has too few blocks to print, and is the luckiest of those tried.
        long fewest = Blocks ?? FewestBlocks;
        return [.. BestFirst(plans.Select(plan => plan.Blocks >= fewest
            ? plan
            : (this with { Segments = plan.Design.Segments, Window = plan.Design.Window, Blocks = fewest })
                .Simulate(plan.Design, cancellation)))];
    }

    private static IEnumerable<NodePlan> BestFirst(IEnumerable<NodePlan> plans) => plans
        .OrderByDescending(plan => plan.MeetsTarget)
        .ThenByDescending(plan => plan.MeetsTarget ? 0 : plan.Delivery.Value)
        .ThenBy(plan => plan.Design.FeedbackBits);

    private int? NextSplit(int segments, List<NodePlan> found)
    {
        bool ranksWereTheLimit = (long)segments * LongestSearchedRank * Retries * Nodes < PacketBits - OverheadBits;
        return Segments is not null ? null
            : segments < AlwaysSearchedSegments ? segments + 1
            : ranksWereTheLimit && !found.Exists(plan => plan.MeetsTarget) ? 2 * segments
            : null;
    }

    // Delivery rises with the window until the longer requests are damaged too often. So the window grows in small steps until it
    // is clearly past that peak, or is enough or too large; in those two cases the last step is bisected. Gives the best, if any.
    private IEnumerable<NodePlan> SearchWindow(int segments, CancellationToken cancellation)
    {
        List<NodePlan> tried = [];
        for (int tooSmall = 0, enough = int.MaxValue; tooSmall + 1 < enough;)
        {
            int window = enough == int.MaxValue ? tooSmall + 1 + tooSmall / 4 : (tooSmall + enough) / 2;
            if (Fitting(segments, window) is not { } design || design.FeedbackBits > segments * LongestSearchedRank)
            {
                enough = window;
                continue;
            }

            NodePlan plan = Simulate(design, cancellation);
            if (enough == int.MaxValue && tried.Exists(smaller => smaller.Delivery.Low > plan.Delivery.High))
            {
                break;
            }

            tried.Add(plan);
            (tooSmall, enough) = plan.MeetsTarget ? (tooSmall, window) : (window, enough);
        }

        return BestFirst(tried).Take(1);
    }

    private NodeDesign? Fitting(int segments, int window) =>
        NodeDesign.LeavesRoom(PacketBits, segments, window, Retries)
        && new NodeDesign(PacketBits, segments, window, Retries) is var design && design.MaxNodes(OverheadBits) >= Nodes
            ? design
            : null;

    private NodePlan Simulate(NodeDesign design, CancellationToken cancellation)
    {
        Progress?.Invoke(design);

        // A search gives up on a design once it has lost more blocks than the target allows.
        var options = new SimulationOptions
        {
            Frames = Searches ? null : BlocksToRun,
            MaxFrames = BlocksToRun,
            Errors = (long)((1 - Target) * BlocksToRun) + 1,
            Seed = Seed,
            Threads = Threads,
        };
        Counts counts = Link.Simulate(design.Scheme, PacketBits, options, cancellation);
        Estimate delivery = Intervals.Proportion((double)counts.Delivered / counts.Frames, counts.Frames);
        return new(design, delivery, counts.Frames, delivery.Low >= Target);
    }
}
