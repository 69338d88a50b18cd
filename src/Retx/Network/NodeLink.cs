using MathNet.Numerics;
using Retx.Numerics;
using Retx.Simulation;
using Binomial = MathNet.Numerics.Distributions.Binomial;

namespace Retx.Network;

/// <summary>The raw bit error rates between a node and the access point, each from 0 to 0.5.</summary>
/// <param name="ForwardBer">Of the uplink.</param>
/// <param name="ReverseBer">Of the downlink.</param>
internal readonly record struct NodeLink(double ForwardBer, double ReverseBer)
{
    /// <summary>
    /// A BER says nothing of how sure a receiver is of each bit. The soft values are taken to be those of BPSK in white noise
    /// with the same BER: p = Q(sqrt(2 Es/N0)).
    /// </summary>
    public double SoftEsN0Db => Math.Clamp(
        Decibels.FromRatio(Math.Pow(Normal.InverseQ(ForwardBer), 2) / 2), -OperatingPoint.LargestDb, OperatingPoint.LargestDb);

    /// <summary>
    /// The paper's success probability: that a segment, the longest if they differ, has no more errors than its window.
    /// </summary>
    public double ForwardSuccess(NodeDesign design) =>
        Binomial.CDF(ForwardBer, (design.PacketBits + design.Segments - 1) / design.Segments, design.Window);

    /// <summary>The chance that a request of C bits arrives damaged: 1 - (1 - p)^C.</summary>
    public double FeedbackError(NodeDesign design) =>
        Math.Abs(SpecialFunctions.Expm1(design.FeedbackBits * SpecialFunctions.Log1p(-ReverseBer)));

    /// <summary>Runs a scheme over this link alone, in the simulator.</summary>
    public Counts Simulate(string scheme, int bits, SimulationOptions options, CancellationToken cancellation)
    {
        var link = new Link(new LinkSpec { Scheme = scheme, Bits = bits, FeedbackBer = ReverseBer });
        Counts counts = Simulator.Run(link, OperatingPoint.EsN0Db(SoftEsN0Db), options, cancellation).Counts;
        cancellation.ThrowIfCancellationRequested();
        return counts;
    }
}
