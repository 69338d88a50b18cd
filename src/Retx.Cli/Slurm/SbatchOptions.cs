using System.Text.RegularExpressions;
using Retx.Input;

namespace Retx.Cli.Slurm;

/// <summary>Checks the options that the user passes on to <c>sbatch</c>.</summary>
internal static partial class SbatchOptions
{
    private static readonly string[] Reserved = ["--array", "-a", "--chdir", "-D", "--wait", "-W", "--wrap", "--test-only"];

    /// <summary>Turns <c>--time=10</c>, <c>--time 10</c> or <c>-t 10</c> into one argument.</summary>
    public static string Parse(string text)
    {
        if (OneOption().Match(text.Trim()) is not { Success: true } match || AnotherOption().IsMatch(text.Trim()))
        {
            throw new InvalidInputException(
                $"--sbatch: {Wording.Quote(text)} is not one option of sbatch. Repeat it for each, as in --sbatch=--time=60.");
        }

        (string name, Group value) = (match.Groups["name"].Value, match.Groups["value"]);
        return Reserved.Contains(name)
            ? throw new InvalidInputException(
                $"--sbatch: {name} cannot be passed on, since retx submit lays out the jobs itself.")
            : $"{name}{(value.Success && name.Length > 2 ? "=" : "")}{value.Value}";
    }

    [GeneratedRegex(@"^(?:(?<name>--[a-z][a-z-]*)(?:(?:=|\s+)(?<value>.*))?|(?<name>-[A-Za-z])\s*(?<value>.+)?)$")]
    private static partial Regex OneOption();

    [GeneratedRegex(@"\s--?[A-Za-z]")]
    private static partial Regex AnotherOption();
}
