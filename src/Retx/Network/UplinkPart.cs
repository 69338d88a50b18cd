namespace Retx.Network;

/// <summary>A run of bits in an uplink packet: new data of a block, or the bits resent for it.</summary>
/// <param name="Block">The block, from 1.</param>
/// <param name="Retry">Which retransmission of the block it is, from 1. It is 0 for new data.</param>
/// <param name="Start">Where new data starts within its block. It is 0 for resent bits.</param>
/// <param name="Length">The number of bits.</param>
public readonly record struct UplinkPart(long Block, int Retry, int Start, int Length)
{
    /// <summary>
    /// The paper's notation: <c>D2(1060)</c> for data of block 2, <c>R1,3(4)</c> for the third retry of block 1.
    /// </summary>
    public override string ToString() => Retry == 0 ? $"D{Block}({Length})" : $"R{Block},{Retry}({Length})";

    /// <summary>Whether it completes a transmission of its block, so that the access point can reply.</summary>
    internal bool Completes(NodeDesign design) => Retry > 0 || Start + Length == design.PacketBits;
}
