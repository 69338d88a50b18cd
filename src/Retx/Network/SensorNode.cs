using Retx.Modulation;
using Retx.Numerics;
using Retx.Schemes;

namespace Retx.Network;

/// <summary>
/// A node with one bitwise sender for each block under way. All it learns of the access point is the broadcast.
/// </summary>
/// <param name="design">Its parameters.</param>
/// <param name="slot">Its place among the nodes, from 0.</param>
/// <param name="downlink">The layout of the broadcast.</param>
/// <param name="source">Gives a block by its number, from 1.</param>
internal sealed class SensorNode(NodeDesign design, int slot, DownlinkLayout downlink, Func<long, BitString> source)
{
    private readonly Sender[] senders = [.. Enumerable.Range(0, design.OpenBlocks).Select(_ => design.Protocol.CreateSender())];
    private readonly Burst burst = new();
    private readonly Feedback request = new();
    private BitString unsent = new();

    /// <summary>The bits of the broadcasts that it had to listen to: their overhead and its own requests.</summary>
    public long HeardBits { get; private set; }

    /// <summary>Builds the next packet, given the last broadcast as it arrived.</summary>
    public BitString Send(UplinkLayout layout, BitString broadcast)
    {
        int requests = layout.Parts.Count(part => part.Retry > 0);
        HeardBits += requests == 0 ? 0 : downlink.OverheadBits + requests * design.FeedbackBits;
        return layout.Pack([.. layout.Parts.Select(part => part.Retry == 0 ? NewData(part) : Resent(part, broadcast))]);
    }

    private Sender SenderOf(UplinkPart part) => senders[part.Block % senders.Length];

    private BitString NewData(UplinkPart part)
    {
        if (part.Start == 0)
        {
            SenderOf(part).Send(source(part.Block), burst);
            unsent = burst.Signs();
        }

        return unsent.Slice(part.Start, part.Length);
    }

    private BitString Resent(UplinkPart part, BitString broadcast)
    {
        request.Bits.CopyFrom(downlink.Parse(broadcast, slot, part.Retry));
        SenderOf(part).Resend(request, burst);
        return burst.Signs();
    }
}
