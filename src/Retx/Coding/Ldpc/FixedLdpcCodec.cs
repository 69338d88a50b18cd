using Retx.Input;

namespace Retx.Coding.Ldpc;

/// <summary>An LDPC code of one length, whose payload is what the CRC leaves of its information bits.</summary>
internal abstract class FixedLdpcCodec(TannerGraph graph, LdpcDecoding decoding, CodeRequest request)
    : LdpcCodec(PayloadOf(graph.InformationBits, request), graph.InformationBits, graph.Bits, graph, decoding)
{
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
