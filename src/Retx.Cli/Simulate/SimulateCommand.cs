using System.CommandLine;
using Retx.Cli.Options;
using Retx.Cli.Output;
using Retx.Simulation;

namespace Retx.Cli.Simulate;

/// <summary><c>retx simulate</c>: how do these schemes do on this link?</summary>
internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("simulate", "Measure error rates, throughput and cost of schemes on a link. A PART is name:key=value,...; see retx list.");
        var options = new ScenarioOptions(command, Keys.All);
        command.SetAction(parsed => Run(options.Read(parsed), terminal));
        return command;
    }

    private static int Run(Scenario scenario, Terminal terminal)
    {
        OutputFormat format = RunSettings.ReadFormat(scenario.Run);
        SimulationOptions options = RunSettings.ReadOptions(scenario.Run, terminal);
        List<NamedResult> results = Sweep.Run(PlannedLink.AllOf(scenario), options, terminal);
        ResultOutput.Write(terminal.Output, format, results);
        if (terminal.Interrupt.IsCancellationRequested)
        {
            terminal.Note("interrupted; the results are those counted so far.");
        }

        return ExitStatus.Done;
    }
}
