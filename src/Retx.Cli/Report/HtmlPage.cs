using System.Net;
using System.Text;
using Retx.Cli.Charts;

namespace Retx.Cli.Report;

/// <summary>Builds one HTML page that needs no other file, network or script. All text given to it stays text.</summary>
internal sealed class HtmlPage(string title)
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #111; background: #fff }
        body { max-width: 76rem; margin: 2rem auto; padding: 0 1rem }
        h1, h2, h3, p, figcaption { overflow-wrap: anywhere }
        h1, h2, h3 { line-height: 1.2; break-after: avoid }
        h2 { margin-top: 2.5rem; padding-bottom: .3rem; border-bottom: 1px solid #ccc }
        p { max-width: 50rem }
        pre { padding: .75rem; background: #f4f4f4; white-space: pre-wrap; overflow-wrap: anywhere }
        .charts { display: grid; gap: 1.5rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 32rem), 1fr)) }
        figure { margin: 0; break-inside: avoid }
        figcaption { font-size: .9rem }
        img { max-width: 100% }
        .table { overflow-x: auto }
        table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums }
        th, td { padding: .25rem .6rem; text-align: right; vertical-align: top; border-bottom: 1px solid #e4e4e4 }
        th { vertical-align: bottom; border-color: #111 }
        td { white-space: nowrap }
        .text { text-align: left; white-space: normal }
        @media print { body { margin: 0; font-size: 10pt } table { font-size: 7pt } th, td { padding: .1rem .25rem } }
        """;

    private readonly StringBuilder body = new();

    public void Heading(string text, int level = 2) => body.Append(Element($"h{level}", text));

    public void Paragraph(string text) => body.Append(Element("p", text));

    public void Code(string text) => body.Append(Element("pre", text));

    /// <summary>Charts side by side where there is room, each with a caption or none.</summary>
    public void Charts(params IEnumerable<(Chart Chart, string? Caption)> figures)
    {
        body.Append("<div class=\"charts\">\n");
        foreach ((Chart chart, string? caption) in figures)
        {
            // As an image, each chart keeps its ids to itself and can be saved from the browser.
            string image = Convert.ToBase64String(Encoding.UTF8.GetBytes(ChartRenderer.ToSvg(chart)));
            body.Append("<figure><img alt=\"").Append(WebUtility.HtmlEncode(chart.Description))
                .Append("\" src=\"data:image/svg+xml;base64,").Append(image).Append("\">")
                .Append(caption is null ? "" : Element("figcaption", caption)).Append("</figure>\n");
        }

        body.Append("</div>\n");
    }

    /// <summary>As in a text table, cells stand to the right unless the column's title starts with '&lt;'.</summary>
    public void Table(IReadOnlyList<string> titles, IEnumerable<IReadOnlyList<string>> rows)
    {
        string Line(string tag, IEnumerable<string> cells) => string.Concat(cells.Select((cell, column) =>
            $"<{tag}{(titles[column].StartsWith('<') ? " class=\"text\"" : "")}>{WebUtility.HtmlEncode(cell)}</{tag}>"));

        body.Append("<div class=\"table\"><table>\n<thead><tr>").Append(Line("th", titles.Select(each => each.TrimStart('<'))))
            .Append("</tr></thead>\n<tbody>\n")
            .AppendJoin("", rows.Select(row => $"<tr>{Line("td", row)}</tr>\n"))
            .Append("</tbody></table></div>\n");
    }

    public void Save(string path)
    {
        PictureFile.Check("the page", path, ".html");
        PictureFile.Write(path, Encoding.UTF8.GetBytes(ToString()));
    }

    public override string ToString() => $"""
        <!DOCTYPE html>
        <!-- {PictureFile.Mark} -->
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        {Element("title", title)}<style>
        {Style}
        </style>
        </head>
        <body>
        {Element("h1", title)}{body}</body>
        </html>

        """;

    private static string Element(string tag, string text) => $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>\n";
}
