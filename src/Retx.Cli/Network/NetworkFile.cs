using Retx.Cli.Options;
using Retx.Input;

namespace Retx.Cli.Network;

/// <summary>
/// A network in TOML: keys as the options have them, and any number of <c>[[node]]</c> tables that override them.
/// </summary>
internal sealed record NetworkFile(Layer Top, IReadOnlyList<Layer> Nodes)
{
    private const string NodeKey = "node";
    private static readonly OptionKey Schema = new("schema", "N", "The version of the format");

    // Each command passes over the other's keys, so one file serves both.
    private static readonly OptionKey[] TopKeys =
        [.. NetworkKeys.Shared, NetworkKeys.Schedule, NetworkKeys.FeedbackEnergy, Schema];
    private static readonly OptionKey[] NodeKeys = [NetworkKeys.Name, NetworkKeys.Count, .. NetworkKeys.OfNode];

    public static NetworkFile Read(string path)
    {
        TomlNode document = TomlNode.Parse(TextFile.ReadAll(path, ScenarioFile.MostBytes), path);
        ILookup<bool, KeyValuePair<string, TomlNode>> isNodes = document.Entries!.ToLookup(entry =>
            Normalize(entry.Key) == NodeKey || (Normalize(entry.Key) == NetworkKeys.Nodes.Name && entry.Value.Text is null));
        Layer top = ReadLayer(isNodes[false], TopKeys, path);
        if (top.GetValueOrDefault(Schema) is [Given schema] && schema.Text != NumberText.Format(ScenarioFile.Schema))
        {
            throw new InvalidInputException($"{schema.Place}: this version of Retx reads schema {ScenarioFile.Schema} only.");
        }

        return new(top, [.. isNodes[true]
            .SelectMany(entry => entry.Value.Items ?? [entry.Value])
            .Select(node => node.Entries?.TrueForAll(entry => entry.Value.Entries is null) == true
                ? ReadLayer(node.Entries, NodeKeys, path)
                : throw new InvalidInputException($"{path}, line {node.Line}: start each node with [[node]]."))]);
    }

    private static string Normalize(string key) => key.Trim().ToLowerInvariant().Replace('_', '-');

    private static Layer ReadLayer(IEnumerable<KeyValuePair<string, TomlNode>> entries, OptionKey[] keys, string path)
    {
        Layer layer = [];
        foreach ((string written, TomlNode value) in entries)
        {
            string name = Normalize(written), line = $"{path}, line {value.Line}";
            OptionKey key = Array.Find(keys, known => known.Name == name) ?? throw new InvalidInputException(
                Array.Exists(TopKeys, known => known.Name == name)
                    ? $"{line}: {name} holds for the whole network. Move it above the first node."
                    : $"{line}: {Wording.Unknown("key", written, keys.Select(known => known.Name))}");
            string text = value.Text ?? throw new InvalidInputException($"{line}: {name} takes one value.");
            var given = new Given(text, $"{line}: {name}");
            if (key.ResolvePaths is { } resolve)
            {
                given = given with { Text = given.Read(part => resolve(part, Path.GetDirectoryName(path) ?? "")) };
            }

            layer[key] = layer.ContainsKey(key) ? throw new InvalidInputException($"{line}: {name} is given twice.") : [given];
        }

        return layer;
    }
}
