using Retx.Input;

namespace Retx.Coding.Ldpc;

/// <summary>An LDPC code of one length, whose payload is what the CRC leaves of its information bits.</summary>
internal abstract class FixedLdpcCodec : Codec
{
    private readonly LdpcDecoding decoding;

    protected FixedLdpcCodec(TannerGraph graph, LdpcDecoding decoding, CodeRequest request)
        : this(graph, decoding, request, PayloadOf(graph.InformationBits, request))
    {
    }

    private FixedLdpcCodec(TannerGraph graph, LdpcDecoding decoding, CodeRequest request, int payloadBits)
        : base(payloadBits, payloadBits + request.CheckBits(payloadBits), graph.Bits) => (Graph, this.decoding) = (graph, decoding);

    public TannerGraph Graph { get; }

    public override Decoder CreateDecoder(bool softOutput) => decoding.CreateDecoder(Graph);

    private static int PayloadOf(int room, CodeRequest request)
    {
        // A check's length may depend on the payload's.
        int payload = room - request.CheckBits(room - request.CheckBits(0));
        if (payload < 1 || payload + request.CheckBits(payload) != room)
        {
            throw new InvalidInputException($"its {room} information bits cannot hold a payload and this CRC.");
        }

        return (request.PayloadBits ?? payload) == payload ? payload : throw new InvalidInputException(
            $"it carries exactly {payload} payload bits{(payload < room ? $" beside a CRC of {room - payload}" : "")}, "
            + $"not {request.PayloadBits}. Leave --bits out, or set it to {payload}.");
    }
}
