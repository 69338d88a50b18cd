using Retx.Numerics;
using Retx.Numerics.Randomness;

namespace Retx.Network;

/// <summary>
/// One node in a run: its two ends, the air between them, and the observer who compares what arrives with what was sent.
/// </summary>
internal sealed class Station
{
    private readonly NetworkSimulation network;
    private readonly int slot;
    private readonly RandomStreams random;
    private readonly SensorNode node;
    private readonly AccessPort port;
    private readonly Air air;
    private readonly IEnumerator<UplinkLayout> schedule;
    private readonly Queue<(BitString Bits, long FirstCycle)> underWay = [];
    private bool isDone;

    public Station(NetworkSimulation network, int slot)
    {
        (NodeDesign design, NodeLink link) = network.Nodes[slot];
        (this.network, this.slot, random) = (network, slot, network.StreamsOf(slot));
        (node, port, air) = (new(design, slot, network.Downlink, Take), new(design, Check), new(design, link, random));
        schedule = UplinkLayout.Schedule(design, network.Blocks).GetEnumerator();
        Counts = new(design.PacketBits, network.Blocks);
    }

    public NodeCounts Counts { get; }

    /// <summary>What the access point asks of this node for a retry, or null.</summary>
    public BitString? Request(int retry) => port.Request(retry);

    /// <summary>Lets the node hear the last broadcast and use its slot. Returns false once it has nothing left to send.</summary>
    public bool RunSlot(BitString broadcast)
    {
        isDone = isDone || !schedule.MoveNext();
        if (isDone)
        {
            return false;
        }

        long cycle = ++Counts.Cycles;
        BitString packet = node.Send(schedule.Current, air.CarryDown(broadcast, cycle));
        port.Receive(schedule.Current, air.CarryUp(packet, cycle), air.NoiseDensity);
        (Counts.SentBits, Counts.HeardBits) = (Counts.SentBits + packet.Length, node.HeardBits);
        return true;
    }

    private BitString Take(long block)
    {
        BitString? bits = network.Source?.Invoke(slot, block);
        if (bits is null)
        {
            random.Bits(new(block, 0, Draw.Payload), Counts.BlockBits, bits = new());
        }

        underWay.Enqueue((bits, Counts.Cycles));
        return bits;
    }

    private void Check(long block, BitString received)
    {
        (BitString sent, long firstCycle) = underWay.Dequeue();
        if (received.CountDifferences(sent, sent.Length) == 0)
        {
            Counts.Delivered++;
            Counts.DelayCycles += Counts.Cycles - firstCycle + 1;
        }

        network.Sink?.Invoke(slot, block, received);
    }
}
