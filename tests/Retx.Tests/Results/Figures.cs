using System.Text.Json;
using Retx.Tests.Support;

namespace Retx.Tests.Results;

internal static class Figures
{
    /// <summary>Every field of every row but the time. The intervals among them depend on the sums of squares.</summary>
    public static string[] Of(ToolRun run, params string[] without)
    {
        Assert.NotEmpty(run.Results);
        return [.. run.Results.Select(row =>
            string.Join(',', row.EnumerateObject().Where(field => field.Name != "seconds" && !without.Contains(field.Name))))];
    }

    public static string[] Of(string words, params string[] more) => Of(Json(words, more));

    public static ToolRun Json(string words, params string[] more) => ToolRun.Of(words, [.. more, "--format", "json"]);

    public static long Count(this JsonElement row, string field) => row.GetProperty(field).GetInt64();

    public static string? Text(this JsonElement row, string field) => row.GetProperty(field).GetString();
}
