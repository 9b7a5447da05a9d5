//! Retainers and sets of them, each known by a number.

use rustc_hash::FxHashMap;

pub struct RetainerSets {
    /// The most retainers in a set.
    limit: usize,
    names: Vec<String>,
    retainers: FxHashMap<String, u32>,
    members: Vec<Vec<u32>>,
    sets: FxHashMap<Vec<u32>, u32>,
    additions: FxHashMap<(u32, u32), u32>,
    /// The latest of them, as the cells of one structure mostly have one set.
    latest: Option<((u32, u32), u32)>,
}

impl RetainerSets {
    pub const EMPTY: u32 = 0;
    /// Stands for every set that is over the limit.
    pub const MANY: u32 = 1;

    pub fn new(limit: usize) -> RetainerSets {
        let (names, retainers, sets, additions) = Default::default();
        RetainerSets { limit, names, retainers, members: vec![Vec::new(); 2], sets, additions, latest: None }
    }

    pub fn retainer(&mut self, name: &str) -> u32 {
        *self.retainers.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() as u32 - 1
        })
    }

    /// The set with one more retainer, which is `set` itself if that adds nothing.
    #[inline]
    pub fn with(&mut self, set: u32, retainer: u32) -> u32 {
        if let Some((_, larger)) = self.latest.filter(|&(addition, _)| addition == (set, retainer)) {
            return larger;
        }
        let larger = self.additions.get(&(set, retainer)).copied().unwrap_or_else(|| self.add(set, retainer));
        self.latest = Some(((set, retainer), larger));
        larger
    }

    fn add(&mut self, set: u32, retainer: u32) -> u32 {
        let mut members = self.members[set as usize].clone();
        if let Err(position) = members.binary_search(&retainer) {
            members.insert(position, retainer);
        }
        let larger = if set == Self::MANY || members.len() > self.limit {
            Self::MANY
        } else {
            *self.sets.entry(members).or_insert_with_key(|members| {
                self.members.push(members.clone());
                self.members.len() as u32 - 1
            })
        };
        self.additions.insert((set, retainer), larger);
        larger
    }

    /// In alphabetical order.
    pub fn names(&self, set: u32) -> Vec<String> {
        let members = self.members[set as usize].iter();
        let mut names: Vec<_> = members.map(|&retainer| self.names[retainer as usize].clone()).collect();
        hsc_sort::by(&mut names, Ord::cmp);
        names
    }
}
