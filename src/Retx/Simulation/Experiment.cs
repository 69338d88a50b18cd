using Retx.Channels;
using Retx.Numerics;
using Retx.Numerics.Randomness;
using Retx.Schemes;

namespace Retx.Simulation;

/// <summary>A link at one point with one seed: all that a frame's outcome depends on, besides its number.</summary>
internal sealed class Experiment
{
    /// <summary>
    /// Goes up with every change after which a seed gives other counts, so that saved counts are never mixed with them.
    /// </summary>
    public const int StreamVersion = 1;

    private readonly ulong seed;
    private readonly ulong pointKey;

    public Experiment(Link link, OperatingPoint point, ulong seed)
    {
        (Protocol, FeedbackBer, this.seed) = (link.Protocol!, link.Spec.FeedbackBer, seed);

        // The key is the point's value, not its place in a list. So schemes meet the same noise, and a list can grow.
        if (link.EsN0DbAt(point) is double esN0Db)
        {
            (Channel, NoiseDensity) = (link.Channel, (float)Math.Clamp(Decibels.ToRatio(-esN0Db), 1e-14, 1e14));
            pointKey = (ulong)(long)Math.Round(esN0Db * 1e6);
        }
        else
        {
            var flips = new BinarySymmetricChannel(link.Format.BitsPerSymbol, point.Value);
            (Channel, NoiseDensity, pointKey) = (flips, flips.NoiseDensity, BitConverter.DoubleToUInt64Bits(point.Value));
        }
    }

    public Protocol Protocol { get; }

    public Channel Channel { get; }

    public float NoiseDensity { get; }

    public double FeedbackBer { get; }

    public RandomStreams CreateStreams() => new(seed, pointKey);
}
