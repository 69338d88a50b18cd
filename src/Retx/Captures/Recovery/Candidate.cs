using Retx.Numerics;

namespace Retx.Captures.Recovery;

internal enum RepairMethod
{
    /// <summary>A near copy arrived intact.</summary>
    Copy,

    /// <summary>The majority of three or more damaged copies.</summary>
    Vote,

    /// <summary>CRC search over the bits in which two damaged copies differ.</summary>
    Search,

    /// <summary>One frame's syndrome is that of a common error.</summary>
    Syndrome,
}

/// <summary>A frame with a valid CRC that a damaged one may have been.</summary>
/// <param name="Bits">The valid frame.</param>
/// <param name="Flips">Its distance from the damaged one.</param>
/// <param name="Method">How it was found.</param>
/// <param name="Risk">The chance that the method finds so good a match by accident.</param>
internal sealed record Candidate(BitString Bits, int Flips, RepairMethod Method, double Risk);
