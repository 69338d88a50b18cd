using Retx.Input;
using Retx.Numerics;
using Retx.Numerics.Randomness;
using Retx.Simulation;

namespace Retx.Network;

/// <summary>Nodes around one access point. A cycle is one uplink slot for each node, and then the broadcast.</summary>
internal sealed class NetworkSimulation
{
    public const int MostNodes = 1000;
    public const long MostBlocks = 1_000_000_000;

    /// <summary>The access point holds one for each bit of each block under way.</summary>
    public const long MostSoftValues = 100_000_000;

    /// <exception cref="InvalidInputException">The downlink packet or the memory allowed has no room for the nodes.</exception>
    public NetworkSimulation(IReadOnlyList<(NodeDesign Design, NodeLink Link)> nodes, int overheadBits, long blocks)
    {
        (Nodes, Blocks, Downlink) = (nodes, blocks, new DownlinkLayout(nodes.Select(node => node.Design), overheadBits));
        long softValues = nodes.Sum(node => (long)node.Design.OpenBlocks * node.Design.PacketBits);
        if (softValues > MostSoftValues)
        {
            throw new InvalidInputException($"the access point would hold {softValues} soft values, past the limit of "
                + $"{MostSoftValues}. Use fewer nodes or retries, or a smaller packet.");
        }
    }

    public IReadOnlyList<(NodeDesign Design, NodeLink Link)> Nodes { get; }

    public DownlinkLayout Downlink { get; }

    /// <summary>The blocks that each node sends. All are ready from the start.</summary>
    public long Blocks { get; }

    public ulong Seed { get; init; } = 1;

    /// <summary>Gives a block (from 1) of a node (from 0). Left out, the blocks are random.</summary>
    public Func<int, long, BitString>? Source { get; init; }

    /// <summary>Gets each block as the access point decided it. The bits are valid during the call.</summary>
    public Action<int, long, BitString>? Sink { get; init; }

    /// <summary>
    /// Runs the bitwise protocol until every node is done. <paramref name="progress"/> gets the number of each cycle.
    /// </summary>
    public NodeCounts[] Run(Action<long>? progress, CancellationToken cancellation)
    {
        Station[] stations = [.. Nodes.Select((_, slot) => new Station(this, slot))];
        bool active = true;
        for (long cycle = 1; active; cycle++)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Invoke(cycle);
            BitString broadcast = Downlink.Pack((slot, retry) => stations[slot].Request(retry));
            active = false;
            foreach (Station station in stations)
            {
                active |= station.RunSlot(broadcast);
            }
        }

        return Array.ConvertAll(stations, station => station.Counts);
    }

    /// <summary>
    /// Plain ARQ in a node's slots, with as many retries, a check that is perfect and free, and one bit of each broadcast. Every
    /// packet is then a whole block, so the node is just a link of the simulator.
    /// </summary>
    public NodeCounts RunArq(int slot, int? threads, CancellationToken cancellation)
    {
        (NodeDesign design, NodeLink link) = Nodes[slot];

        // Nodes with the same link must not meet the same noise.
        ReadOnlySpan<uint> key = StreamsOf(slot).Words(new(0, 0, Draw.Position), 2);
        var options = new SimulationOptions { Frames = Blocks, Seed = (ulong)key[0] << 32 | key[1], Threads = threads };
        Counts counts = link.Simulate($"arq:retries={design.Retries}", design.PacketBits, options, cancellation);
        return new(design.PacketBits, Blocks)
        {
            Delivered = counts.Delivered,
            DelayCycles = counts.DeliveredSymbols / design.PacketBits,
            Cycles = counts.Transmissions,
            SentBits = counts.Symbols,

            // After its last retry a node has nothing to listen for.
            HeardBits = counts.Rounds.Take(design.Retries).Sum(round => round.Frames) * (Downlink.OverheadBits + 1),
        };
    }

    public RandomStreams StreamsOf(int slot) => new(Seed, (ulong)slot);
}
