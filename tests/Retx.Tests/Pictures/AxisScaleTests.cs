using CsCheck;
using Retx.Cli.Charts;
using Retx.Tests.Support;

namespace Retx.Tests.Pictures;

public sealed class AxisScaleTests
{
    [Fact]
    public void LogAxisHasPowersOfTenWithEightMinorTicksBetween()
    {
        IReadOnlyList<AxisTick> ticks = AxisScale.Fit(new Axis("", Log: true) { Min = 1e-3, Max = 1 }, [], 0).Ticks();

        Assert.Equal(["10⁻³", "10⁻²", "10⁻¹", "10⁰"], ticks.Select(tick => tick.Label).OfType<string>());
        Assert.Equal(4 + 3 * 8, ticks.Count);
        Assert.Equal(-2.69897, ticks[1].Position, 1e-5);
    }

    [Fact]
    public void WholeValuesGetWholeTicks() =>
        Assert.Equal(["−1", "0", "1", "2"], AxisScale.Fit(new Axis(""), [-1, 0, 2], 0.03).Ticks().Select(tick => tick.Label));

    [Fact]
    public void AnyDataFitsAndGetsAReadableNumberOfDistinctLabels() => Property.Holds(
        Gen.Select(
            Gen.Bool,
            Gen.Double[-30, 30],
            Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 0.001], Gen.Double[0, 3], Gen.Double[0, 200])),
        sample =>
        {
            (bool log, double exponent, double decades) = sample;
            double[] values = [Math.Pow(10, exponent - decades), Math.Pow(10, exponent)];
            var scale = AxisScale.Fit(new Axis("", log), values, 0.05);
            string[] labels = [.. scale.Ticks().Select(tick => tick.Label).OfType<string>()];

            Assert.All(values, value => Assert.InRange(scale.PositionOf(value), scale.Start, scale.End));
            Assert.InRange(labels.Length, 2, 13);
            Assert.Distinct(labels);
        },
        count: 2000);
}
