using Retx.Modulation;
using Retx.Numerics;
using Retx.Schemes;

namespace Retx.Network;

/// <summary>The access point's side of one node, with one bitwise receiver for each block under way.</summary>
internal sealed class AccessPort
{
    private readonly NodeDesign design;
    private readonly Action<long, BitString> deliver;
    private readonly Receiver[] receivers;
    private readonly BitString?[] requests;
    private readonly Burst block = new();
    private readonly Burst resent = new();
    private readonly Feedback reply = new();

    /// <param name="design">The node's parameters.</param>
    /// <param name="deliver">Gets each block after its last retry, in order. The bits are valid during the call.</param>
    public AccessPort(NodeDesign design, Action<long, BitString> deliver)
    {
        (this.design, this.deliver, requests) = (design, deliver, new BitString?[design.Retries]);
        DecodeBatch batch = design.Protocol.CreateBatch();
        receivers = [.. Enumerable.Range(0, design.OpenBlocks).Select(_ => design.Protocol.CreateReceiver(batch))];
    }

    /// <summary>What the next broadcast asks for a retry, from 1, or null if no block waits for it.</summary>
    public BitString? Request(int retry) => requests[retry - 1];

    /// <summary>Takes in a packet's samples, which have noise of the density <paramref name="noiseDensity"/>.</summary>
    public void Receive(UplinkLayout layout, ReadOnlyMemory<float> packet, float noiseDensity)
    {
        Array.Clear(requests);
        foreach ((UplinkPart part, ReadOnlyMemory<float> samples) in layout.Parts.Zip(layout.Parse(packet)))
        {
            Burst burst = part.Retry == 0 ? block : resent;
            if (part.Start == 0)
            {
                burst.Reset(part.Retry == 0 ? design.PacketBits : part.Length);
                burst.NoiseDensity = noiseDensity;
            }

            samples.Span.CopyTo(burst.InPhase[part.Start..]);
            if (part.Completes(design))
            {
                Combine(part, burst);
            }
        }
    }

    private void Combine(UplinkPart part, Burst burst)
    {
        Receiver receiver = receivers[part.Block % receivers.Length];
        if (part.Retry == 0)
        {
            receiver.Reset();
        }

        receiver.Receive(burst);
        receiver.Reply(reply);
        if (receiver.Accepted)
        {
            deliver(part.Block, receiver.Payload);
        }
        else
        {
            requests[part.Retry] = reply.Bits.Slice(0, reply.Bits.Length);
        }
    }
}
