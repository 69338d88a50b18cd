using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Retx.Cli.Output;

/// <summary>Writes <c>{"schema": 1, ...}</c>. A list is written as it is enumerated, so it may be of any length.</summary>
internal sealed class JsonOutput(TextWriter output, ArrayBufferWriter<byte> buffer, Utf8JsonWriter json)
{
    private const int Schema = 1;
    private const int BufferedBytes = 1 << 14;

    public static void Write(TextWriter output, Row document)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new()
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        });
        var writer = new JsonOutput(output, buffer, json);
        writer.WriteObject(document.Prepend(new("schema", Schema)));
        writer.Drain();
        output.WriteLine();
    }

    private void WriteObject(IEnumerable<KeyValuePair<string, object?>> fields)
    {
        json.WriteStartObject();
        foreach ((string name, object? value) in fields)
        {
            json.WritePropertyName(name);
            WriteValue(value);
        }

        json.WriteEndObject();
        if (json.BytesPending + buffer.WrittenCount > BufferedBytes)
        {
            Drain();
        }
    }

    private void WriteValue(object? value)
    {
        switch (value)
        {
            case string text:
                json.WriteStringValue(text);
                break;
            case Row row:
                WriteObject(row);
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (object? item in items)
                {
                    WriteValue(item);
                }

                json.WriteEndArray();
                break;
            default:
                json.WriteRawValue(value is null ? "null" : Cells.Exact(value));
                break;
        }
    }

    private void Drain()
    {
        json.Flush();
        output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        buffer.ResetWrittenCount();
    }
}
