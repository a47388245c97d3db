//! What `--kube` expands to.
//!
//! `::kube` is the dependency of the crate that holds the generated code. So that crate chooses the
//! versions of kube and k8s-openapi, and this one builds neither.

/// Implements `kube::Resource` for the struct of a kind.
#[doc(hidden)]
#[macro_export]
macro_rules! __kube_resource {
    ($name:ident {
        group: $group:literal,
        version: $version:literal,
        kind: $kind:literal,
        plural: $plural:literal,
        scope: $scope:ident,
        meta: $metadata:ident,
    }) => {
        impl ::kube::Resource for $name {
            type DynamicType = ();
            type Scope = ::kube::core::$scope;

            fn group(_: &()) -> ::std::borrow::Cow<'_, str> {
                ::std::borrow::Cow::Borrowed($group)
            }

            fn version(_: &()) -> ::std::borrow::Cow<'_, str> {
                ::std::borrow::Cow::Borrowed($version)
            }

            fn api_version(_: &()) -> ::std::borrow::Cow<'_, str> {
                ::std::borrow::Cow::Borrowed(::core::concat!($group, "/", $version))
            }

            fn kind(_: &()) -> ::std::borrow::Cow<'_, str> {
                ::std::borrow::Cow::Borrowed($kind)
            }

            fn plural(_: &()) -> ::std::borrow::Cow<'_, str> {
                ::std::borrow::Cow::Borrowed($plural)
            }

            fn meta(&self) -> &::kube::core::ObjectMeta {
                &self.$metadata
            }

            fn meta_mut(&mut self) -> &mut ::kube::core::ObjectMeta {
                &mut self.$metadata
            }
        }
    };
}
