using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using SkiaSharp;

namespace Retx.Cli.Charts;

/// <summary>Draws a chart as SVG. Text becomes outlines, since many programs that read SVG ignore an embedded font.</summary>
internal static class SvgPicture
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Draw(ChartLayout layout, string description)
    {
        using var stream = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, layout.Width, layout.Height), stream))
        {
            layout.Draw(canvas);
        }

        stream.Position = 0;
        XElement root = XElement.Load(stream);
        root.SetAttributeValue("viewBox", $"0 0 {layout.Width} {layout.Height}");
        root.AddFirst(new XElement(Svg + "title", string.Concat(description.Where(XmlConvert.IsXmlChar))));
        NumberClips(root);
        Dictionary<char, XElement> glyphs = [];
        foreach (XElement text in root.Descendants(Svg + "text").ToList())
        {
            text.ReplaceWith(Outline(text, glyphs));
        }

        root.Add(new XElement(Svg + "defs", glyphs.Values));
        return $"<!-- {PictureFile.Mark} -->\n{root.ToString().ReplaceLineEndings("\n")}\n";
    }

    // Skia counts clips through the whole process, so the same chart would not give the same file twice.
    private static void NumberClips(XElement root)
    {
        Dictionary<string, string> references = [];
        foreach ((int index, XElement clip) in root.Descendants(Svg + "clipPath").Index())
        {
            references[$"url(#{clip.Attribute("id")!.Value})"] = $"url(#clip{index})";
            clip.SetAttributeValue("id", $"clip{index}");
        }

        foreach (XAttribute reference in root.Descendants().Attributes("clip-path"))
        {
            reference.Value = references[reference.Value];
        }
    }

    // Each letter is drawn once, at a size of 1000, and then referred to.
    private static XElement Outline(XElement text, Dictionary<char, XElement> glyphs)
    {
        const float Em = 1000;
        float First(string name) => float.Parse(text.Attribute(name)!.Value.Split(',')[0], CultureInfo.InvariantCulture);
        string words = text.Value.Trim();
        using SKFont font = ChartText.Font(Em);
        string place = FormattableString.Invariant($"translate({First("x")} {First("y")}) scale({First("font-size") / Em})");
        var group = new XElement(
            Svg + "g",
            new XAttribute("aria-label", words),
            new XAttribute("transform", $"{text.Attribute("transform")?.Value} {place}".Trim()));
        foreach ((char letter, float offset) in words.Zip(font.GetGlyphOffsets(words)).Where(pair => pair.First != ' '))
        {
            if (!glyphs.ContainsKey(letter))
            {
                using SKPath outline = font.GetGlyphPath(font.GetGlyph(letter));
                glyphs[letter] = new(
                    Svg + "path", new XAttribute("id", $"g{(int)letter}"), new XAttribute("d", outline.ToSvgPathData()));
            }

            group.Add(new XElement(
                Svg + "use",
                new XAttribute(XName.Get("href", "http://www.w3.org/1999/xlink"), $"#g{(int)letter}"),
                new XAttribute("x", (int)Math.Round(offset))));
        }

        return group;
    }
}
