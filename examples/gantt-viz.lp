% A Gantt chart. To draw a program of your own, change the body of this rule.
% draw_bar(Row,Start,Length,Label): bars with one label have one colour.
draw_bar(M,T,H,P) :- start(P,N,T), step(P,N,M,H).

draw_end(E) :- E = #max { S+L : draw_bar(_,S,L,_); 1 }, draw_bar(_,_,_,_).
draw_row(R,Y) :- draw_bar(R,_,_,_), Y = #count { Q : draw_bar(Q,_,_,_), Q <= R }.
draw_hue(B,K\12+1) :- draw_bar(_,_,_,B), K = #count { A : draw_bar(_,_,_,A), A < B }.
draw_tick(T) :- draw_end(E), T = 0..E, T \ (E/16+1) = 0.

attr(graph,default,outputorder,edgesfirst).
attr(graph_nodes,default,shape,none).
attr(graph_nodes,default,height,"0.4").
attr(graph_nodes,default,fontname,"Helvetica").
attr(graph_nodes,default,colorscheme,set312).
attr(graph_edges,default,color,gray85).

% draw_at(Node,Time,Length,Row,Label)
draw_at(bar(R,S,B),S,L,Y,B) :- draw_bar(R,S,L,B), draw_row(R,Y).
draw_at(top(T),T,0,0,T) :- draw_tick(T).
draw_at(bottom(T),T,0,Y+1,"") :- draw_tick(T), Y = #count { R : draw_row(R,_) }.

% Templates work with fractions. The chart is 6 inches wide, however long the schedule.
node(N) :- draw_at(N,_,_,_,_).
attr(node,N,label,B) :- draw_at(N,_,_,_,B).
attr(node,N,pos,"{{ 6 * (time + length/2) / end }},{{ -row/2 }}!") :- draw_at(N,_,_,_,_).
attr(node,N,width,"{{ 6 * length / end }}") :- draw_at(N,_,_,_,_).
attr(node,N,((pos;width),end),E) :- draw_at(N,_,_,_,_), draw_end(E).
attr(node,N,((pos;width),length),L) :- draw_at(N,_,L,_,_).
attr(node,N,(pos,time),T) :- draw_at(N,T,_,_,_).
attr(node,N,(pos,row),Y) :- draw_at(N,_,_,Y,_).

attr(node,bar(R,S,B),shape,box) :- draw_bar(R,S,_,B).
attr(node,bar(R,S,B),fixedsize,shape) :- draw_bar(R,S,_,B).
attr(node,bar(R,S,B),style,filled) :- draw_bar(R,S,_,B).
attr(node,bar(R,S,B),fillcolor,K) :- draw_bar(R,S,_,B), draw_hue(B,K).

edge((top(T),bottom(T))) :- draw_tick(T).

node(row(R)) :- draw_row(R,_).
attr(node,row(R),label,R) :- draw_row(R,_).
attr(node,row(R),pos,@pos(-1,-Y,"0.5")) :- draw_row(R,Y).
