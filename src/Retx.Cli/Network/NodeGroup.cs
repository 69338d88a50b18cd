using Retx.Cli.Output;
using Retx.Input;
using Retx.Network;

namespace Retx.Cli.Network;

/// <summary>Nodes that are alike: those of the options, or of one <c>[[node]]</c>.</summary>
/// <param name="Name">The user's name for them.</param>
/// <param name="Place">How a message tells them from the others, or null if there are no others.</param>
/// <param name="Count">Null if the user did not say.</param>
/// <param name="Planner">Their link, and as much of their design as was given.</param>
/// <param name="ForwardSnrDb">On the radio's curve. Null for a link without errors.</param>
/// <param name="ReverseSnrDb">Likewise.</param>
internal sealed record NodeGroup(
    string? Name, string? Place, int? Count, Planner Planner, double? ForwardSnrDb, double? ReverseSnrDb)
{
    /// <summary>The designs, best first. Warns if a search finds none that meets the target.</summary>
    public NodePlan[] Plan(long? blocks, Terminal terminal)
    {
        Planner planner =
            Planner with { Blocks = blocks, Progress = design => terminal.ShowProgress(() => $"trying {design.Scheme}") };
        NodePlan[] plans = Blamed(() => planner.Plan(terminal.Interrupt));
        terminal.ClearProgress();
        if (planner.Searches && !plans[0].MeetsTarget)
        {
            terminal.Warn($"{(Place is null ? "" : $"{Place}: ")}no design {(Count > 1 ? $"with room for {Count} nodes " : "")}"
                + $"is shown to deliver {NumberText.Format(planner.Target)} of the blocks; the best delivers "
                + $"{Cells.Fixed(plans[0].Delivery.Value, 4)}. Try better links, other retries or segments, or fewer nodes.");
        }

        return plans;
    }

    /// <summary>The design as given, or the best that a search finds.</summary>
    public NodeDesign Design(Terminal terminal) => Planner is { Segments: int segments, Window: int window }
        ? Blamed(() => new NodeDesign(Planner.PacketBits, segments, window, Planner.Retries))
        : Plan(null, terminal)[0].Design;

    /// <summary>The fields that say which link and design a row is about.</summary>
    public Row Fields(NetworkRequest network, NodeDesign design) => new()
    {
        { "name", Name },
        { "radio", network.RadioName },
        { "bits", network.PacketBits },
        { "overhead", network.OverheadBits },
        { "forward_ber", Planner.Link.ForwardBer },
        { "reverse_ber", Planner.Link.ReverseBer },
        { "forward_snr_db", ForwardSnrDb },
        { "reverse_snr_db", ReverseSnrDb },
        { "soft_esn0_db", Planner.Link.SoftEsN0Db },
        { "scheme", design.Scheme },
        { "segments", design.Segments },
        { "window", design.Window },
        { "retries", design.Retries },
        { "feedback_bits", design.FeedbackBits },
        { "seed", network.Seed },
    };

    private T Blamed<T>(Func<T> work) => Place is null ? work() : InvalidInputException.At(Place, work);
}
