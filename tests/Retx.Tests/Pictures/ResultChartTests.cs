using Retx.Cli.Charts;
using Retx.Cli.Output;
using Retx.Cli.Plot;
using Retx.Input;

namespace Retx.Tests.Pictures;

public sealed class ResultChartTests
{
    [Fact]
    public void FormulasAreLinesInTheColourOfTheirSimulationHoweverTheSchemeIsSpelt()
    {
        Chart chart = Rows.Chart(
        [
            Rows.Of("none", 0, 0.1),
            Rows.Of("chase", 0, 0.01, ("seed", 1), ("ber_low", 0.009), ("ber_high", 0.012)),
            Rows.Of("chase:retries=3", 0, 0.011, ("method", "exact")),
            Rows.Of("chase:retries=3", 0, 0.02, ("method", "upper-bound")),
        ]);

        Assert.Equal(
            [("none", 0, true, true, null), ("chase", 1, true, false, null),
                ("chase (exact)", 1, false, true, Dash.Solid), ("chase (upper bound)", 1, false, true, Dash.Dotted)],
            chart.Series.Select(series => (series.Name!, series.Style!.Value, series.Markers, series.Line, series.Dash)));
        Assert.Equal(new ChartPoint(0, 0.01, 0.009, 0.012), chart.Series[1].Points[0]);
        Assert.Equal("128 bits, awgn", chart.Subtitle);
    }

    [Fact]
    public void FormulasWithoutMarkersDifferInTheirDashes() => Assert.Distinct(
        Rows.Chart(Enumerable.Range(1, 6).SelectMany(retries => Enumerable.Range(0, 6)
            .Select(snr => Rows.Of($"chase:retries={retries}", snr, 0.1, ("method", "exact")))))
            .Series.Select(series => series.Dash));

    [Fact]
    public void PointWithoutErrorsIsAnUpperLimit()
    {
        Chart chart = Rows.Chart([Rows.Of("none", 12, 0, ("ber_low", 0.0), ("ber_high", 3e-6)), Rows.Of("none", 9, 1e-4)]);

        Assert.Equal([new(9, 1e-4), new(12, 3e-6) { IsUpperLimit = true }], chart.Series[0].Points);
        Assert.Contains("upper limit", chart.Subtitle, StringComparison.Ordinal);
    }

    [Fact]
    public void SweptParameterBecomesTheAxisAndASchemeWithoutItALevel()
    {
        int[] windows = [16, 2, 8], snrs = [4, 6];
        Chart chart = Rows.Chart(
        [
            Rows.Of("none", 4, 0.5),
            .. windows.SelectMany(window => snrs.Select(snr => Rows.Of($"bitwise:window={window}", snr, 1.0 / window / snr))),
        ]);

        Assert.Equal(
            ["none, Es/N0 4 dB", "bitwise, Es/N0 4 dB", "bitwise, Es/N0 6 dB"], chart.Series.Select(series => series.Name));
        Assert.Equal([new(2, 0.5), new(16, 0.5)], chart.Series[0].Points);
        Assert.Equal([new(2, 0.125), new(8, 0.03125), new(16, 0.015625)], chart.Series[1].Points);
    }

    [Fact]
    public void OptimizedSchemeIsOneCurveOfItsObjectiveThoughItsParametersChange()
    {
        static Row Chosen(double snr, int window) => Rows.Of(
            $"bitwise:window={window}", snr, 0.1,
            ("asked_scheme", "bitwise"), ("objective", "throughput"), ("throughput", snr / 10));
        Row[] rows = [Chosen(2, 30), Chosen(5, 8)];

        Assert.Equal([new(2, 0.2), new(5, 0.5)], Assert.Single(Rows.Chart(rows).Series).Points);
        Assert.Equal([new(2, 30), new(5, 8)], Assert.Single(Rows.Chart(rows, y: "window").Series).Points);
    }

    [Fact]
    public void CurveThatFoldsBackKeepsTheOrderOfItsSnr() => Assert.Equal(
        [7, 5, 6],
        Rows.Chart(
            [
                Rows.Of("arq", 4, 0.01, ("ebn0_spent_db", 6.0)),
                Rows.Of("arq", 0, 0.1, ("ebn0_spent_db", 7.0)),
                Rows.Of("arq", 2, 0.05, ("ebn0_spent_db", 5.0)),
            ],
            x: "ebn0-spent").Series[0].Points.Select(point => point.X));

    [Fact]
    public void AxisIsTheOneThatThePointsWereGivenOn() => Assert.Equal(
        Quantity.EbN0.Title, Rows.Chart([Rows.Of("none", 2 - 10 * Math.Log10(2), 0.1, ("ebn0_db", 2.0))]).X.Title);

    [Fact]
    public void LabelsHoldJustWhatTellsLinksApart()
    {
        Chart chart = Rows.Chart(
        [
            Rows.Of("arq", 0, 0.1, ("name", "old")),
            Rows.Of("chase", 0, 0.1, ("name", "new")),
            Rows.Of("chase", 0, 0.1, ("name", "new"), ("channel", "rayleigh")),
            Rows.Of("vote", 0, 0.1, ("seed", 1)),
            Rows.Of("vote", 0, 0.1, ("seed", 2)),
        ]);

        Assert.Equal(
            ["old", "new, awgn", "new, rayleigh", "vote, awgn, seed 1", "vote, awgn, seed 2"],
            chart.Series.Select(series => series.Name));
    }

    [Fact]
    public void PointThatIsGivenTwiceKeepsItsLongerRun() => Assert.Equal(
        [new(0, 0.2)],
        Rows.Chart([Rows.Of("none", 0, 0.1, ("frames", 10L)), Rows.Of("none", 0, 0.2, ("frames", 99L))]).Series[0].Points);

    [Fact]
    public void FormulaFarBelowTheSimulationDoesNotSqueezeIt() => Assert.Equal(
        1e-6,
        Rows.Chart(
        [
            Rows.Of("none", 0, 1e-4),
            Rows.Of("none", 0, 1e-4, ("method", "exact")),
            Rows.Of("none", 20, 1e-45, ("method", "exact")),
        ]).Y.Min!.Value,
        1e-12);

    [Fact]
    public void RangeThatHoldsNoPointGetsAWarning()
    {
        List<string> warnings = [];

        ResultChart.Of([Rows.Of("none", 0, 0.1)], new ChartRequest(new(Min: 5), new()), warnings.Add);

        Assert.Contains("--x-range", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void RowsThatCannotBeShownAreCounted()
    {
        List<string> warnings = [];
        Row[] rows = [Rows.Of("none", 0, 0.1), Rows.Of("none", 1, 0), Rows.Of("arq", 0, double.NaN)];

        ResultChart.Of(rows, new ChartRequest(new(), new()), warnings.Add);

        Assert.StartsWith("2 of the results", Assert.Single(warnings), StringComparison.Ordinal);
        string refusal = Assert.Throws<InvalidInputException>(() => Rows.Chart(rows, y: "fer")).Message;
        Assert.Contains("They have: ber, esn0_db", refusal, StringComparison.Ordinal);
    }
}
