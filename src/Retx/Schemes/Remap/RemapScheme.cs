using Retx.Input;
using Retx.Modulation;
using Retx.Schemes.Baselines;

namespace Retx.Schemes.Remap;

/// <summary>
/// Gidlund, "Performance of coded packet retransmission diversity scheme": Chase combining in which each transmission maps the
/// bits to points in another way, so that a bit that was weakly protected once is well protected the next time.
/// </summary>
internal static class RemapScheme
{
    public static SchemeType Type { get; } = new("remap", "Resends the frame with another mapping of bits to points each time",
        [
            Parameter.File("mappings", "Found by search, strong and weak bits swapped, or from a file", "optimized", "swap"),
            .. ChaseScheme.Parameters,
        ],
        (settings, format) => ChaseScheme.Create(settings, format, Mappings(settings, format)));

    /// <summary>The mappings that the transmissions take in turn.</summary>
    public static IReadOnlyList<Constellation> Mappings(Settings settings, FrameFormat format)
    {
        Constellation first = format.Modem.Constellation;
        if (first.BitsPerSymbol < 3)
        {
            throw settings.Refuse($"all bits of {format.ModulationSettings.Name} are equally protected, so no mapping is better. "
                + "Use 8psk, 8qam, 16qam, 64qam or 256qam.");
        }

        int transmissions = settings.GetWholeNumber("retries") + 1;
        IReadOnlyList<Constellation> mappings = settings.GetText("mappings") switch
        {
            "swap" => [first, LabelMoves.SwapStrongAndWeak(first)],
            "optimized" => MappingSearch.Find(
                first, transmissions, settings.GetText("combine") == "symbols",
                (double)format.Codec.InformationBits / format.SentBits),
            string path => [.. MappingFile.Read(path, first.Size).Select(first.Relabel)],
        };
        return [.. mappings.Take(transmissions)];
    }
}
