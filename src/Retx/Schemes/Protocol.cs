using Retx.Input;

namespace Retx.Schemes;

/// <summary>A scheme with its parameters, fitted to a frame format: the source of senders and receivers that match.</summary>
public sealed class Protocol
{
    private readonly Func<Sender> createSender;
    private readonly Func<DecodeBatch, Receiver> createReceiver;

    /// <summary>Describes a scheme of your own. The two functions may be called from any thread.</summary>
    public Protocol(FrameFormat format, Func<Sender> createSender, Func<DecodeBatch, Receiver> createReceiver)
    {
        ArgumentNullException.ThrowIfNull(format);
        ArgumentNullException.ThrowIfNull(createSender);
        ArgumentNullException.ThrowIfNull(createReceiver);
        (Format, this.createSender, this.createReceiver) = (format, createSender, createReceiver);
    }

    /// <summary>The format of the frames.</summary>
    public FrameFormat Format { get; }

    internal bool NeedsSoftOutput { get; init; }

    /// <summary>One of the built-in schemes, written as on the command line, such as <c>bitwise:window=8</c>.</summary>
    /// <exception cref="InvalidInputException">The scheme is unknown or malformed, or has no meaning for the format.</exception>
    public static Protocol Create(string scheme, FrameFormat format)
    {
        ArgumentNullException.ThrowIfNull(scheme);
        ArgumentNullException.ThrowIfNull(format);
        (SchemeType type, Settings settings) = SchemeCatalog.BuiltIn.Catalog.Parse(scheme);
        return type.Create(settings, format);
    }

    /// <summary>Creates a sender.</summary>
    public Sender CreateSender() => createSender();

    /// <summary>Creates a receiver with a decoder of its own.</summary>
    public Receiver CreateReceiver() => createReceiver(CreateBatch());

    /// <summary>Creates a receiver that shares a decoder with others.</summary>
    public Receiver CreateReceiver(DecodeBatch batch)
    {
        ArgumentNullException.ThrowIfNull(batch);
        return batch.Format == Format && batch.SoftOutput == NeedsSoftOutput
            ? createReceiver(batch)
            : throw new ArgumentException("The batch belongs to another protocol.", nameof(batch));
    }

    /// <summary>Creates a decoder for several receivers to share.</summary>
    public DecodeBatch CreateBatch() => new(Format, NeedsSoftOutput);
}
