using Retx.Simulation;

namespace Retx.Design;

/// <summary>Whether a scheme keeps the limits.</summary>
public enum LimitVerdict
{
    /// <summary>It does, to the far end of the 95% interval of its frame error rate.</summary>
    Met,

    /// <summary>The limit on the frame error rate lies within that interval.</summary>
    Unsure,

    /// <summary>It does not.</summary>
    Missed,
}

/// <summary>One scheme, tuned. Its figures come from an exact formula or else from <see cref="Confirmation"/>.</summary>
public sealed record Candidate
{
    internal Candidate(string asked, PointResult confirmation) => (Asked, Confirmation) = (asked, confirmation);

    /// <summary>The scheme as it was named, before tuning.</summary>
    public string Asked { get; }

    /// <summary>The scheme with every parameter written out.</summary>
    public string Scheme => Confirmation.Link.Scheme;

    /// <summary>A run of the tuned scheme on noise that the search never met. It also holds the link and its SNR.</summary>
    public PointResult Confirmation { get; }

    /// <summary>Whether the figures are exact, so that their intervals have no width.</summary>
    public bool IsExact { get; internal init; }

    /// <summary>Whether it keeps the limits.</summary>
    public LimitVerdict Limits { get; internal init; }

    /// <summary>Whether it is not the first in the ranking, but cannot be told from that one.</summary>
    public bool TiedWithBest { get; internal init; }

    /// <summary>The share of payload bits that are wrong in the receiver's last decisions.</summary>
    public Estimate Ber { get; internal init; }

    /// <summary>The share of frames that are wrong in the receiver's last decisions.</summary>
    public Estimate Fer { get; internal init; }

    /// <summary>Payload bits of the frames accepted and right, for each forward symbol.</summary>
    public Estimate Throughput { get; internal init; }

    /// <summary>
    /// The energy of the symbols and the feedback for each delivered bit, in forward symbols. It may be infinite.
    /// </summary>
    public Estimate EnergyPerBit { get; internal init; }

    /// <summary>The mean forward symbols of a frame.</summary>
    public double SymbolsPerFrame { get; internal init; }

    /// <summary>The mean forward bursts of a frame.</summary>
    public double TransmissionsPerFrame { get; internal init; }

    /// <summary>The mean feedback bits of a frame.</summary>
    public double FeedbackBitsPerFrame { get; internal init; }

    /// <summary>For <c>remap</c>: each transmission's point for each label, as in a mapping file. Otherwise empty.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Mappings { get; internal init; } = [];
}
