using Retx.Input;

namespace Retx.Simulation;

/// <summary>What the number of an <see cref="OperatingPoint"/> measures.</summary>
public enum PointAxis
{
    /// <summary>The mean energy of one forward symbol over N0, in dB.</summary>
    EsN0Db,

    /// <summary>The energy of the first transmission for each payload bit over N0, in dB.</summary>
    EbN0Db,

    /// <summary>The flip probability of the binary symmetric channel.</summary>
    Crossover,
}

/// <summary>How noisy the channel is. The factories name the unit, so that one ratio cannot be passed for another.</summary>
public readonly record struct OperatingPoint
{
    /// <summary>Ratios run from minus this to this, in dB.</summary>
    internal const double LargestDb = 100;

    internal OperatingPoint(PointAxis axis, double value)
    {
        (double min, double max) = RangeOf(axis);
        (Axis, Value) = (axis, NumberText.Parse(NumberText.Format(value + 0.0), min, max));
    }

    /// <summary>What <see cref="Value"/> measures.</summary>
    public PointAxis Axis { get; }

    /// <summary>The number, in the axis's unit.</summary>
    public double Value { get; }

    /// <summary>A point by its Es/N0, from -100 to 100 dB.</summary>
    public static OperatingPoint EsN0Db(double decibels) => new(PointAxis.EsN0Db, decibels);

    /// <summary>A point by its Eb/N0, from -100 to 100 dB.</summary>
    public static OperatingPoint EbN0Db(double decibels) => new(PointAxis.EbN0Db, decibels);

    /// <summary>A point of the binary symmetric channel, from 0 to 0.5.</summary>
    public static OperatingPoint Crossover(double probability) => new(PointAxis.Crossover, probability);

    internal static (double Min, double Max) RangeOf(PointAxis axis) =>
        axis == PointAxis.Crossover ? (0, 0.5) : (-LargestDb, LargestDb);
}
