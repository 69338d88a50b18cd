using Retx.Cli.Reproduce;
using Retx.Simulation;

namespace Retx.Tests.Reproduce;

public class JudgingTests
{
    [Fact]
    public void EachWordingHasItsTolerance()
    {
        (Published Claim, double Inside, double Outside)[] cases =
        [
            (Published.Printed(2.169, 3), 2.1694, 2.1696), (Published.Printed(3.5, 1), 3.46, 3.44),
            (Published.AboutDb(10), 10.5, 10.6), (Published.About(30), 25, 24), (Published.About(3e-5), 3.4e-5, 3.6e-5),
            (Published.AtLeast(3), 3, 2.99), (Published.AtMost(1), 1, 1.01),
            (Published.Above(0), 1e-9, 0), (Published.Below(0), -1e-9, 0),
            (Published.Exactly(8), 8, 9), (Published.All(15), 15, 14),
            (Published.SimilarPercent, -5, 5.1), (Published.SimilarRate, 2, 2.1),
        ];
        Assert.All(cases, each => Assert.Equal(
            (true, false, false),
            (each.Claim.Admits(each.Inside), each.Claim.Admits(each.Outside), each.Claim.Admits(double.NaN))));
    }

    [Fact]
    public void IndependentErrorsAddInSquares()
    {
        Estimate a = new(10, 7, 13), b = new(4, 0, 8);
        Assert.Equal(new Estimate(6, 1, 11), a.Minus(b));
        Assert.Equal(new Estimate(7, 4.5, 9.5), new[] { a, b }.Mean());
        Estimate percent = new Estimate(3, 2, 6).PercentAbove(Measure.Exact(2));
        Assert.Equal([50, 0, 200],
            new[] { percent.Value, percent.Low, percent.High }.Select(value => Math.Round(value, 9) + 0.0));
    }

    [Fact]
    public void TheSearchFindsAMinimumInsideItsRangeOrAtAnEnd()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            // x + c²/x is least at c.
            double least = Math.Pow(10, 4 * random.NextDouble() - 3);
            double found = Lines.ArgMin(x => x + least * least / x, 0.01, 1, 6);
            Assert.InRange(found / Math.Clamp(least, 0.01, 1), 0.995, 1.005);
        }
    }
}
