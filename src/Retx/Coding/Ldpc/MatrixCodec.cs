using Retx.Input;
using Retx.Numerics;

namespace Retx.Coding.Ldpc;

/// <summary>
/// The code of a user's parity-check matrix. It is sent in the matrix's order, and decoded with its information bits first.
/// </summary>
internal sealed class MatrixCodec : FixedLdpcCodec
{
    private readonly EliminationEncoder encoder;
    private readonly int[] bitOfColumn;

    private MatrixCodec(
        EliminationEncoder encoder, int[] bitOfColumn, TannerGraph graph, LdpcDecoding decoding, CodeRequest request)
        : base(graph, decoding, request) => (this.encoder, this.bitOfColumn) = (encoder, bitOfColumn);

    public static MatrixCodec Create(int columns, int[][] checks, LdpcDecoding decoding, CodeRequest request)
    {
        var encoder = new EliminationEncoder(columns, checks);
        if (encoder.InformationColumns.Length == 0)
        {
            throw new InvalidInputException(
                $"the matrix has rank {columns}, as many as its columns, so it leaves no information bits.");
        }

        var bitOfColumn = new int[columns];
        foreach ((int bit, int column) in encoder.ColumnOfBit.Index())
        {
            bitOfColumn[column] = bit;
        }

        int[][] renumbered = Array.ConvertAll(checks, check => Array.ConvertAll(check, column => bitOfColumn[column]));
        return new(encoder, bitOfColumn, new TannerGraph(columns, encoder.InformationColumns.Length, renumbered), decoding,
            request);
    }

    public override BitMap Transmission(int version) => new(bitOfColumn);

    public override Encoder CreateEncoder()
    {
        var inMatrixOrder = new BitString();
        var informationFirst = new BitMap(encoder.ColumnOfBit);
        return (information, codeword) =>
        {
            encoder.Encode(information, inMatrixOrder);
            informationFirst.Gather(inMatrixOrder, codeword);
        };
    }
}
