//! A spec as a tree of values, with its aliases expanded and each single value as the text that was typed.

use crate::error::Place;
use crate::message::Step;

#[derive(Clone, Debug)]
pub struct Node {
    pub place: Place,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    Empty,
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        if let Value::Scalar(text) = &self.value { Some(text) } else { None }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.value, Value::Empty)
    }

    /// The items of a list. Any other value stands for a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The keys and list indices that lead to a place.
    pub fn path_to(&self, place: Place) -> Vec<Step> {
        let mut path = Vec::new();
        let mut node = self;
        while let Some((step, child)) = node.child_towards(place) {
            path.push(step);
            node = child;
        }
        path
    }

    /// Places count in reading order, so it is the last child that starts at or before the place.
    fn child_towards(&self, place: Place) -> Option<(Step, &Node)> {
        match &self.value {
            Value::List(items) => {
                let index = items.iter().rposition(|item| item.place.0 <= place.0)?;
                Some((Step::Index(index), &items[index]))
            }
            Value::Map(entries) => {
                let (key, value) = entries.iter().rfind(|(key, _)| key.place.0 <= place.0)?;
                Some((Step::Key(key.text().unwrap_or("?").to_owned()), value))
            }
            Value::Empty | Value::Scalar(_) => None,
        }
    }
}
