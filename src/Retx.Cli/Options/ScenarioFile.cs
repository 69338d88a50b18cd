using Retx.Input;

namespace Retx.Cli.Options;

/// <summary>
/// A TOML scenario: keys as the options have them, and any number of links that override them, as <c>[[link]]</c> tables with a
/// <c>name</c> or as <c>[link.NAME]</c>.
/// </summary>
internal sealed record ScenarioFile(string? Name, Layer Top, IReadOnlyList<(string? Name, Layer Values)> Links)
{
    public const int MostBytes = 1 << 20;

    /// <summary>The version of the format, which a file may state as <c>schema</c>.</summary>
    public const int Schema = 1;

    private const string NameKey = "name", SchemaKey = "schema", LinkKey = "link";

    public static ScenarioFile Read(string path) => Parse(TextFile.ReadAll(path, MostBytes), path);

    /// <summary>
    /// Reads a scenario's text. <paramref name="path"/> names it in messages, and its paths are relative to that.
    /// </summary>
    public static ScenarioFile Parse(string text, string path)
    {
        TomlNode document = TomlNode.Parse(text, path);
        List<(string?, Layer)> links = [];
        foreach ((string key, TomlNode value) in document.Entries!)
        {
            if (Normalize(key) == SchemaKey && value.Text != NumberText.Format(Schema))
            {
                throw new InvalidInputException($"{path}, line {value.Line}: this version of Retx reads schema {Schema} only.");
            }

            if (Normalize(key) == LinkKey)
            {
                IEnumerable<(string? Name, TomlNode Table)> tables = value.Items?.Select(table => ((string?)null, table))
                    ?? (value.Entries?.All(entry => entry.Value.Entries is not null) == true
                        ? value.Entries.Select(entry => ((string?)entry.Key, entry.Value))
                        : [(null, value)]);
                links.AddRange(tables.Select(
                    link => (NameIn(link.Table, path) ?? link.Name, ReadLayer(link.Table, path, Keys.OfLink, NameKey))));
            }
        }

        return new(NameIn(document, path), ReadLayer(document, path, Keys.All, NameKey, SchemaKey, LinkKey), links);
    }

    // Keys may be in any letter case, with _ for -.
    private static string Normalize(string key) => key.Trim().ToLowerInvariant().Replace('_', '-') switch
    {
        "links" => LinkKey,
        "schemes" => Keys.Scheme.Name,
        string other => other,
    };

    private static string? NameIn(TomlNode table, string path) =>
        table.Entries?.FirstOrDefault(entry => Normalize(entry.Key) == NameKey).Value is { } name
            ? name.Text ?? throw new InvalidInputException($"{path}, line {name.Line}: name must be text in quotes.")
            : null;

    private static Layer ReadLayer(TomlNode table, string path, OptionKey[] keys, params string[] otherKeys)
    {
        Layer layer = [];
        foreach ((string written, TomlNode value) in table.Entries
            ?? throw new InvalidInputException($"{path}, line {table.Line}: a link is a table. Start each with [[link]]."))
        {
            string name = Normalize(written), line = $"{path}, line {value.Line}";
            if (Array.Find(keys, key => key.Name == name) is { } key)
            {
                if (!layer.TryAdd(key, ReadValues(key, value, path)))
                {
                    throw new InvalidInputException($"{line}: {name} is given twice.");
                }
            }
            else if (!otherKeys.Contains(name))
            {
                throw new InvalidInputException(Keys.All.Any(key => key.Name == name)
                    ? $"{line}: {name} holds for the whole run. Move it above the first link."
                    : $"{line}: {Wording.Unknown("key", written, [.. keys.Select(key => key.Name), .. otherKeys])}");
            }
        }

        return layer;
    }

    private static Given[] ReadValues(OptionKey key, TomlNode value, string path)
    {
        List<TomlNode> items = key.Repeats ? value.Items ?? [value] : [value];
        if (items.Count == 0 || items.Any(item => item.Text is null))
        {
            throw new InvalidInputException($"{path}, line {value.Line}: {key.Name} takes "
                + $"{(key.Repeats ? "a value or an array of one or more" : "one value")}, written as for --{key.Name}.");
        }

        string folder = Path.GetDirectoryName(path) ?? "";
        return [.. items
            .Select(item => new Given(item.Text!, $"{path}, line {item.Line}: {key.Name}"))
            .Select(given => key.ResolvePaths is { } resolve
                ? given with { Text = given.Read(text => resolve(text, folder)) }
                : given)];
    }
}
