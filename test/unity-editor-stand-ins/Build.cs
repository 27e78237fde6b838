using System;
using UnityEditor.Build.Reporting;

namespace UnityEditor
{
    public enum BuildTarget { StandaloneWindows64 = 19, WebGL = 20 }

    [Flags]
    public enum BuildOptions { None = 0, Development = 1 }

    public enum WebGLExceptionSupport { None, ExplicitlyThrownExceptionsOnly, FullWithoutStacktrace, FullWithStacktrace }

    public sealed class PlayerSettings
    {
        public sealed class WebGL
        {
            public static WebGLExceptionSupport exceptionSupport { get; set; }
        }
    }
}

namespace UnityEditor.Build.Reporting
{
    public struct BuildSummary
    {
        public BuildTarget platform { get; internal set; }

        public BuildOptions options { get; internal set; }

        public string outputPath { get; internal set; }
    }

    public sealed class BuildReport : UnityEngine.Object
    {
        internal BuildReport() { }

        public BuildSummary summary { get; internal set; }
    }
}

namespace UnityEditor.Build
{
    public interface IOrderedCallback
    {
        int callbackOrder { get; }
    }

    public interface IPreprocessBuildWithReport : IOrderedCallback
    {
        void OnPreprocessBuild(BuildReport report);
    }

    public interface IPostprocessBuildWithReport : IOrderedCallback
    {
        void OnPostprocessBuild(BuildReport report);
    }

    public class BuildFailedException : Exception
    {
        public BuildFailedException(string message) : base(message) { }
    }
}
