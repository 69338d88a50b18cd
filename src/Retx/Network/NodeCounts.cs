using Retx.Simulation;

namespace Retx.Network;

/// <summary>What one node achieved with one scheme.</summary>
internal sealed record NodeCounts(int BlockBits, long Blocks)
{
    /// <summary>The blocks that the access point ended up with, right in every bit.</summary>
    public long Delivered { get; set; }

    /// <summary>
    /// Summed over those blocks: the cycles from the one with their first bit to the one with their last transmission.
    /// </summary>
    public long DelayCycles { get; set; }

    /// <summary>The cycles in which the node sent a packet.</summary>
    public long Cycles { get; set; }

    public long SentBits { get; set; }

    /// <summary>The downlink bits that the node had to listen to.</summary>
    public long HeardBits { get; set; }

    public Estimate Delivery => Intervals.Proportion((double)Delivered / Blocks, Blocks);

    /// <summary>Delivered blocks for each cycle.</summary>
    public double Goodput => (double)Delivered / Cycles;

    /// <summary>In cycles. Null if nothing was delivered.</summary>
    public double? MeanDelay => Delivered == 0 ? null : (double)DelayCycles / Delivered;

    /// <summary>
    /// The energy of a delivered bit, where sending a bit costs 1 and hearing one <paramref name="feedbackEnergy"/>.
    /// </summary>
    public double? EnergyPerBit(double feedbackEnergy) =>
        Delivered == 0 ? null : (SentBits + feedbackEnergy * HeardBits) / Delivered / BlockBits;
}
