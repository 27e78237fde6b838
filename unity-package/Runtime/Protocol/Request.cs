using System;
using SageUnity.Scale;

namespace SageUnity.Protocol
{
    /// <summary>A call of one of the bridge's methods, and how to read its answer.</summary>
    internal class Request<TResult>
    {
        public Request(string method, Action<ScaleWriter> writeParameters, Func<ScaleReader, TResult> readResult, bool transacts)
        {
            Method = method;
            WriteParameters = writeParameters;
            ReadResult = readResult;
            Transacts = transacts;
        }

        public string Method { get; }

        public Action<ScaleWriter> WriteParameters { get; }

        public Func<ScaleReader, TResult> ReadResult { get; }

        public bool Transacts { get; }
    }

    /// <summary>A request that sends updates before its answer.</summary>
    internal sealed class Request<TResult, TUpdate> : Request<TResult>
    {
        public Request(string method, Action<ScaleWriter> writeParameters, Func<ScaleReader, TResult> readResult, Func<ScaleReader, TUpdate> readUpdate, bool transacts)
            : base(method, writeParameters, readResult, transacts)
        {
            ReadUpdate = readUpdate;
        }

        public Func<ScaleReader, TUpdate> ReadUpdate { get; }
    }
}
