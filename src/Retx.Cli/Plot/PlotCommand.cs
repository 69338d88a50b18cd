using System.CommandLine;
using Retx.Cli.Charts;

namespace Retx.Cli.Plot;

/// <summary><c>retx plot</c>: one chart from saved results.</summary>
internal static class PlotCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("plot", "Draw saved results as an SVG or PNG chart.");
        var files = new SourceOptions(command, "The chart to write", ChartRenderer.Extensions);
        var chart = new ChartOptions(command);
        command.SetAction(parsed =>
        {
            var plot = new PendingPlot(files.ReadOutput(parsed), chart.Read(parsed));
            plot.Draw(files.ReadRows(parsed, terminal).Rows, terminal);
            return ExitStatus.Done;
        });
        return command;
    }
}
